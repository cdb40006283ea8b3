export interface Progress {
  /** What is going on, such as "Reading rows". */
  label: string
  done: number
  /** 0 when unknown. */
  total: number
}

/** Long work calls this several times a second. It throws when the operator has cancelled. */
export type OnProgress = (progress: Progress) => void

export const ignoreProgress: OnProgress = () => {}
