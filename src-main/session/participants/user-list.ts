import type { MediatorReport } from '#shared/market'
import type { Amount } from '#shared/money'

export interface ListedUser {
  /** Empty until `numberUnnamed` has given it one. */
  id: string
  cost: Amount
  /** Where the user's row stands in the grid: the mediator's number, and the position among its users. */
  row: readonly [mediator: number, position: number]
}

/** A mediator's users while rows are entered. A change costs the same however many users there are. */
export class UserList {
  readonly #users = new Set<ListedUser>()
  readonly #byId = new Map<string, ListedUser>()
  #unnamed: ListedUser[] = []
  #lastNumber = 0

  constructor(mediator = 0, report?: MediatorReport) {
    report?.userIds.forEach((id, position) =>
      this.add({ id, cost: report.costs[position]!, row: [mediator, position] }),
    )
  }

  get size(): number {
    return this.#users.size
  }

  find(id: string): ListedUser | undefined {
    return this.#byId.get(id)
  }

  add(user: ListedUser): void {
    this.#users.add(user)
    if (user.id === '') this.#unnamed.push(user)
    else this.#byId.set(user.id, user)
  }

  remove(user: ListedUser): void {
    this.#users.delete(user)
    this.#byId.delete(user.id)
  }

  /** As in a file, a user without a name gets its number within the mediator, or the next number that is free. */
  numberUnnamed(): void {
    this.#lastNumber = Math.max(this.#lastNumber, this.size - this.#unnamed.length)
    for (const user of this.#unnamed) {
      do user.id = String(++this.#lastNumber)
      while (this.#byId.has(user.id))
      this.#byId.set(user.id, user)
    }
    this.#unnamed = []
  }

  /** In the order of their rows. */
  toReport(): Pick<MediatorReport, 'userIds' | 'costs'> {
    const users = [...this.#users].sort(({ row: a }, { row: b }) => a[0] - b[0] || a[1] - b[1])
    return { userIds: users.map(({ id }) => id), costs: users.map(({ cost }) => cost) }
  }
}
