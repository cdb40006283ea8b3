// Each case is a market and its exact result from an independent implementation.
import { readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { runMarket } from '../../src-main/operations/run'
import { importMarket } from '../../src-main/import/import-market'
import { request } from './support'

const FOLDER = join(import.meta.dirname, 'cases')

test.each(readdirSync(FOLDER).filter((name) => name.endsWith('.csv')))('%s', async (name) => {
  const expected = JSON.parse(readFileSync(join(FOLDER, name.replace('.csv', '.json')), 'utf8'))
  const settings = {}
  for (let index = 0; index < expected.arguments.length; index += 2) {
    const [option, text] = expected.arguments.slice(index)
    settings[option.slice(2).replace(/-(.)/, (_, letter) => letter.toUpperCase())] = /observe|weight/.test(option)
      ? Number(text)
      : text
  }
  const { market } = await importMarket({ inputs: [{ path: join(FOLDER, name), name }] })
  const result = runMarket(market, request(settings))
  expect({ ...result, trades: [...result.trades], forwarding: [...result.forwarding] }).toMatchObject(expected.result)
})
