import { type MessagePort, Worker } from 'node:worker_threads'
import { OpmError } from '#shared/errors'
import { removePart } from '../files/part-files'
import { type Job, cancelled } from './job'
import type { Work, WorkNews, WorkOrder } from './worker-protocol'

interface Call {
  job: Job
  resolve(value: unknown): void
  reject(error: Error): void
}

/** The main thread's end of one worker. */
export class WorkerLink {
  readonly #worker: Worker
  readonly #calls = new Map<number, Call>()
  readonly #parts: string[] = []
  #nextId = 0
  #death: OpmError | null = null
  #heapBytes = 0
  #isMeasuring = false

  constructor(workerFile: string) {
    this.#worker = new Worker(workerFile)
    this.#worker.on('message', (news: WorkNews) => this.#hear(news))
    this.#worker.on('error', (error) => this.#die(error instanceof Error ? error.message : String(error)))
    this.#worker.on('exit', (code) => this.#die(`exit code ${code}`))
  }

  get isAlive(): boolean {
    return this.#death === null
  }

  get isBusy(): boolean {
    return this.#calls.size > 0
  }

  /** Whether its work is past the point at which it can be given up. */
  get isFinishing(): boolean {
    return [...this.#calls.values()].some(({ job }) => job.progress?.isFinal)
  }

  /** The size of its heap when it last answered. It does not wait, since a worker inside SQLite answers late. */
  measureHeap(): number {
    if (!this.#isMeasuring) {
      this.#isMeasuring = true
      this.#worker.getHeapStatistics().then(
        ({ total_heap_size: bytes }) => {
          this.#heapBytes = bytes
          this.#isMeasuring = false
        },
        // It has not started yet, or has ended.
        () => (this.#isMeasuring = false),
      )
    }
    return this.#heapBytes
  }

  call(work: Work, job: Job, handOver: MessagePort[] = []): Promise<unknown> {
    if (this.#death) return Promise.reject(this.#death)
    return new Promise((resolve, reject) => {
      const order: WorkOrder = { id: this.#nextId++, work, cancelFlag: job.flag }
      this.#calls.set(order.id, { job, resolve, reject })
      this.#worker.postMessage(order, handOver)
    })
  }

  cancelAll(): void {
    for (const { job } of this.#calls.values()) job.cancel()
  }

  /** The calls that it was still answering fail with `reason`. */
  async stop(reason = cancelled()): Promise<void> {
    this.#death ??= reason
    await this.#worker.terminate()
    await Promise.all(this.#parts.map(removePart))
  }

  #hear(news: WorkNews): void {
    if ('part' in news) return void this.#parts.push(news.part)
    const call = this.#calls.get(news.id)
    if (!call) return
    if ('progress' in news) return call.job.hear(news.progress)
    this.#calls.delete(news.id)
    const { reply, stack, systemCode: code } = news
    if (reply.ok) call.resolve(reply.value)
    else if (code) call.reject(Object.assign(new Error(reply.failure.message), { stack, code }))
    else call.reject(Object.assign(OpmError.from(reply.failure), { stack }))
  }

  #die(cause: string): void {
    this.#death ??= new OpmError(
      'internal',
      `The background work stopped (${cause}). What was saved is safe; try again.`,
    )
    for (const call of this.#calls.values()) call.reject(this.#death)
    this.#calls.clear()
  }
}
