import { spawn } from 'node:child_process'

/** @type {NodeJS.Signals[]} */
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP']

/**
 * Runs a program as if it had replaced this process: it gets the terminal and the signals, and we end as it ends.
 * @param {string} program
 * @param {string[]} args
 * @returns {void}
 */
export function handOver(program, args) {
  const child = spawn(program, args, { stdio: 'inherit' })
  // On Windows the console tells the child itself, and `kill` would end it before it has tidied up.
  const passOn = (/** @type {NodeJS.Signals} */ signal) => process.platform !== 'win32' && child.kill(signal)
  for (const signal of SIGNALS) process.on(signal, passOn)
  child.on('error', (error) => {
    console.error(`error: Cannot start ${program}: ${error.message}`)
    process.exit(2)
  })
  child.on('exit', (code, endingSignal) => {
    for (const signal of SIGNALS) process.off(signal, passOn)
    process.exitCode = code ?? 1
    if (endingSignal) process.kill(process.pid, endingSignal)
  })
}
