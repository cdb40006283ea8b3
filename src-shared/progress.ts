export interface Progress {
  /** What is going on, such as "Reading rows". */
  label: string
  done: number
  /** 0 when unknown. */
  total: number
  /** What follows must not be cut off halfway, so from here on a cancellation waits for the end. */
  isFinal?: boolean
  /** The result so far, from work that shows it as it comes. */
  partial?: unknown
}

export const FINISHING: Progress = { label: 'Finishing', done: 0, total: 0, isFinal: true }

/** Long work calls this several times a second. It throws when the operator has cancelled. */
export type OnProgress = (progress: Progress) => void

export const ignoreProgress: OnProgress = () => {}
