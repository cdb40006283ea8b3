import { existsSync } from 'node:fs'
import { basename, parse } from 'node:path'
import type { Command } from 'commander'
import { OpmError } from '#shared/errors'
import { runMarket } from '../../../engine/result'
import { writeWhole } from '../../../files/write-whole'
import type { InputOptions } from '../../../operations/input'
import { addInputOptions, loadInput } from '../market-input'
import { type OutputOptions, addOutputOptions, printResult, printSession } from '../result-output'
import { type SettingsOptions, addSettingsOptions, parseWholeNumber, toRequest } from '../settings-options'
import { warn } from '../terminal'

interface RunOptions extends InputOptions, SettingsOptions, OutputOptions {
  save?: string
  force?: boolean
  stopAfter?: number
}

async function run(files: string[], options: RunOptions): Promise<void> {
  const { save, force, stopAfter, json, brief } = options
  const request = toRequest(options)
  if (save && !force && existsSync(save)) throw new OpmError('input', `${save} exists. Add --force to replace it.`)
  if (request.mechanism === 'rolling' && (request.alpha ?? request.r ?? request.observe) !== null) {
    warn('The rolling mechanism has no α, r or observation phase; those settings are ignored.')
  }
  const { market, currency } = await loadInput(files, options)
  if (!save) return printResult(runMarket(market, request, { stopAfter, brief: brief || !json }), options)

  const { createSession } = await import('../../../session/create')
  const source = files.map((file) => basename(file)).join(', ')
  const session = { name: parse(save).name, source, currency, market, request, arrivals: stopAfter ?? market.length }
  await writeWhole(save, (path) => createSession(path, session))
  await printSession(save, options)
}

export function register(program: Command): void {
  const command = program.command('run').description('run a market and print its result')
  command.argument('<file...>', "the participants' reports")
  addOutputOptions(addInputOptions(addSettingsOptions(command)))
    .option('--save <session>', 'keep the run as an .opm session file')
    .option('--force', 'let --save replace a file')
    .option('--stop-after <K>', 'stop after this many arrivals', parseWholeNumber)
    .action(run)
}
