// The Debian package's `opm` starts the app with a flag, so that the command line runs on the Node inside Electron.
export const wantsCommandLine = process.argv[1] === '--command-line'

/** Ends the process, which unlike Node would not end by itself. */
export async function runCommandLine(): Promise<never> {
  const { runCommand } = await import('../cli/program')
  await runCommand(process.argv.slice(process.argv.indexOf('--') + 1))
  for (const stream of [process.stdout, process.stderr]) await new Promise((written) => stream.write('', written))
  process.exit(process.exitCode ?? 0)
}
