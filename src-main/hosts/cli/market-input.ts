import { basename } from 'node:path'
import type { Command } from 'commander'
import type { Market } from '../../../src-shared/market'
import { warn } from './terminal'

export type InputOptions = object

export function addInputOptions(command: Command): Command {
  return command
}

// eslint-disable-next-line @typescript-eslint/no-unused-vars
export async function loadMarket(files: string[], _options: InputOptions): Promise<Market> {
  const { importMarket } = await import('../../import/import-market')
  const { market, warnings } = await importMarket(files.map((path) => ({ path, name: basename(path) })))
  for (const { message } of warnings) warn(message)
  return market
}
