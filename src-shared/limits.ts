export const LIMITS = {
  fileBytes: 256 * 1024 ** 2,
  /** In one import. */
  files: 10_000,
  unpackedWorkbookBytes: 1024 ** 3,
  entities: 2_000_000,
  users: 10_000_000,
  /** In whole currency units. */
  amount: 1_000_000_000,
  capacity: 1_000_000_000,
  idLength: 200,
} as const
