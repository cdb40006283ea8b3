import { existsSync } from 'node:fs'
import { basename, parse } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import type { Command } from 'commander'
import { OpmError } from '#shared/errors'
import { listOf } from '#shared/format'
import { nameFiles } from '#shared/import/many-files'
import { takes } from '#shared/mechanisms'
import { ignoreProgress } from '#shared/progress'
import { FLAG_SETTINGS, flagOf } from '#shared/settings'
import { writeWhole } from '../../../files/write-whole'
import type { InputOptions } from '../../../operations/input'
import { checkOpeningPrice } from '../../../operations/opening-price'
import { contenderNamed, placeWindow, runMarket } from '../../../operations/run'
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
  const asked = toRequest(options)
  if (save && !force && existsSync(save)) throw new OpmError('input', `${save} exists. Add --force to replace it.`)
  const { info } = contenderNamed(asked.mechanism)
  const ignored = FLAG_SETTINGS.filter((name) => asked[name] !== null && !takes(info, name))
  if (ignored.length > 0)
    warn(
      `The ${info.name} mechanism does without ${listOf(ignored.map(flagOf))}, which ${ignored.length > 1 ? 'are' : 'is'} ignored.`,
    )
  // Nearly all that an import makes stays alive, so letting V8's young generation grow would only cost memory.
  setFlagsFromString('--semi-space-growth-factor=1')
  const { market, currency, provenance, reading } = await loadInput(files, options)
  const request = placeWindow(asked, options.windowStart, market, provenance.times)
  const doubt = checkOpeningPrice(info, market, request, provenance.lot)
  if (doubt) warn(doubt)
  if (!save) return printResult(runMarket(market, request, { stopAfter, brief: brief || !json, provenance }), options)

  const { create } = await import('../../../operations/sessions')
  const source = nameFiles(files.map((file) => basename(file)))
  const arrivals = stopAfter ?? market.length
  const session = { name: parse(save).name, source, currency, provenance, reading, market, request, arrivals }
  await writeWhole(save, (path) => create({ path, session }, ignoreProgress))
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
