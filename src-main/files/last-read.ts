import { fileState } from './file-state'

/** What a worker last made of some files. It holds only for the same choices, and while no file has changed. */
export class LastRead<Value> {
  #last: { key: string; value: Value } | undefined

  recall(paths: readonly string[], choices: object = {}): Value | undefined {
    return this.#last && this.#last.key === keyOf(paths, choices) ? this.#last.value : undefined
  }

  async remember(paths: readonly string[], choices: object, read: () => Promise<Value>): Promise<Value> {
    // The key is taken first, so that a file which changes while it is read is read again next time.
    const key = keyOf(paths, choices)
    this.forget()
    const value = await read()
    this.#last = { key, value }
    return value
  }

  forget(): void {
    this.#last = undefined
  }
}

function keyOf(paths: readonly string[], choices: object): string {
  return JSON.stringify([Object.entries(choices).sort(), paths.map((path) => fileState(path)?.version)])
}
