import { Job, cancelled } from './job'
import type { TaskArgs, TaskGroup, TaskName, TaskResult } from './tasks'
import { WorkerLink } from './worker-link'

/** A cancelled task gets this long to stop by itself. */
const GRACE_MS = 600
/** An open session holds its whole market in memory. */
const MOST_OPEN_SESSIONS = 2

/** Keeps the main thread free: a worker for each open session, and a fresh one for each long task. */
export class Workers {
  /** By path, least recently used first. */
  readonly #sessions = new Map<string, WorkerLink>()
  readonly #tasks = new Set<WorkerLink>()

  constructor(readonly workerFile: URL | string) {}

  async runTask<Group extends TaskGroup, Name extends TaskName<Group>>(
    group: Group,
    name: Name,
    args: TaskArgs<Group, Name>,
    job: Job,
  ): Promise<TaskResult<Group, Name>> {
    job.signal.throwIfAborted()
    const link = new WorkerLink(this.workerFile)
    let timer: NodeJS.Timeout | undefined
    const stopSoon = (): void => void (timer = setTimeout(() => void link.stop(), GRACE_MS))
    job.signal.addEventListener('abort', stopSoon)
    this.#tasks.add(link)
    try {
      const result = await link.call({ kind: 'task', group, name, args }, job)
      job.signal.throwIfAborted()
      return result as TaskResult<Group, Name>
    } catch (error) {
      throw job.signal.aborted ? cancelled() : error
    } finally {
      job.signal.removeEventListener('abort', stopSoon)
      clearTimeout(timer)
      this.#tasks.delete(link)
      await link.stop()
    }
  }

  callSession(path: string, method: string, params: unknown, job: Job): Promise<unknown> {
    const known = this.#sessions.get(path)
    const link = known?.isAlive ? known : new WorkerLink(this.workerFile)
    this.#sessions.delete(path)
    for (const [other, { isBusy }] of this.#sessions) {
      if (this.#sessions.size >= MOST_OPEN_SESSIONS && !isBusy) void this.release(other)
    }
    this.#sessions.set(path, link)
    return link.call({ kind: 'market', path, method, params }, job)
  }

  /** Closes a session's file, which Windows wants before it is deleted or replaced. */
  async release(path: string): Promise<void> {
    const link = this.#sessions.get(path)
    if (!link) return
    this.#sessions.delete(path)
    link.cancelAll()
    await link.call({ kind: 'release' }, new Job()).catch(() => {})
    await link.stop()
  }

  async close(): Promise<void> {
    for (const link of this.#tasks) link.cancelAll()
    await Promise.all([...this.#sessions.keys()].map((path) => this.release(path)))
  }
}
