// Files and folders that the operator picked or dropped. The page opens the folders itself, so that a browser can too.
import { requireFilesFit, sortOutFolder } from '#shared/import/many-files'

export interface Picked {
  files: File[]
  /** What the folders hold besides reports. */
  unread: string[]
}

/** A folder's chooser lists every file below it, with a path such as `reports/old/acme.csv`. */
export function fromChooser(chosen: Iterable<File>): Picked {
  const files = [...chosen]
  const folder = files[0]?.webkitRelativePath.split('/')[0]
  if (!folder) return { files, unread: [] }
  const byName = new Map(files.map((file) => [/^[^/]*\/([^/]*\/?)/.exec(file.webkitRelativePath)![1]!, file]))
  const { read, unread } = sortOutFolder(folder, [...byName.keys()])
  return { files: read.map((name) => byName.get(name)!), unread }
}

async function openFolder(folder: FileSystemDirectoryEntry): Promise<Picked> {
  const reader = folder.createReader()
  const byName = new Map<string, FileSystemEntry>()
  // A reader gives a hundred entries at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject))
    if (entries.length === 0) break
    for (const entry of entries) byName.set(entry.isDirectory ? `${entry.name}/` : entry.name, entry)
  }
  const { read, unread } = sortOutFolder(folder.name, [...byName.keys()])
  requireFilesFit(read.length)
  const fileOf = (name: string): Promise<File> =>
    new Promise((resolve, reject) => (byName.get(name) as FileSystemFileEntry).file(resolve, reject))
  return { files: await Promise.all(read.map(fileOf)), unread }
}

/** Must be called during the drop event, since its items are gone afterwards. */
export async function fromDrop({ items }: DataTransfer): Promise<Picked> {
  const parts = await Promise.all(
    [...items].flatMap((item) => {
      if (item.kind !== 'file') return []
      const entry = item.webkitGetAsEntry()
      return entry?.isDirectory
        ? openFolder(entry as FileSystemDirectoryEntry)
        : { files: [item.getAsFile()!], unread: [] }
    }),
  )
  return { files: parts.flatMap(({ files }) => files), unread: parts.flatMap(({ unread }) => unread) }
}
