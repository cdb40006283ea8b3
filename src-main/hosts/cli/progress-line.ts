import type { OnProgress } from '#shared/progress'

/** Runs `work` with one line of progress on standard error, if a person is watching it. */
export async function withProgressLine<Value>(
  work: (onProgress: OnProgress) => Value | Promise<Value>,
): Promise<Value> {
  let shown = ''
  const show = (line: string): void => {
    if (line !== shown && process.stderr.isTTY) process.stderr.write(`\r\u001b[K${line}`)
    shown = line
  }
  try {
    return await work(({ label, done, total }) =>
      show(total > 0 ? `${label}: ${Math.floor((100 * done) / total)}%` : label),
    )
  } finally {
    show('')
  }
}
