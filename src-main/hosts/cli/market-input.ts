import { type Command, InvalidArgumentError, Option } from 'commander'
import { describeProblem } from '#shared/errors'
import {
  type ColumnChoice,
  FIELDS,
  NUMBER_STYLES,
  SEPARATORS,
  SEPARATOR_NAMES,
  STRUCK_ROWS,
  type Separator,
} from '#shared/import/options'
import type { InputOptions, readFiles } from '../../operations/input'
import { parseWholeNumber } from './settings-options'
import { warn } from './terminal'

function parseSeparator(text: string): Separator {
  const separator = SEPARATOR_NAMES.find((name) => name === text || SEPARATORS[name] === text.replace('\\t', '\t'))
  if (separator) return separator
  throw new InvalidArgumentError(`Expected one of ${SEPARATOR_NAMES.join(', ')}.`)
}

function addColumn(text: string, earlier: ColumnChoice[] = []): ColumnChoice[] {
  const [, name, column] = /^(\w+)=(.+)$/s.exec(text) ?? []
  const field = [...FIELDS, 'ignore' as const].find((candidate) => candidate === name?.toLowerCase())
  if (field && column) return [...earlier, { field, column }]
  throw new InvalidArgumentError(`Expected FIELD=HEADER or FIELD=#3, where FIELD is ${FIELDS.join(', ')} or ignore.`)
}

const addSheet = (name: string, earlier: string[] = []): string[] => [...earlier, name]

export function addInputOptions(command: Command): Command {
  const options = [
    new Option('--mapping <file>', 'reads an order list through this mapping').conflicts(['column', 'fillDown']),
    new Option('--orders', 'reads an order list through the mapping that is proposed for it').conflicts([
      'mapping',
      'column',
    ]),
    new Option('--skip-bad-rows', 'leaves out rows with a problem, and lists them'),
    new Option('--encoding <name>', 'such as utf-8 or windows-1250'),
    new Option('--separator <name>', SEPARATOR_NAMES.join(', ')).argParser(parseSeparator),
    new Option('--numbers <mark>', 'the decimal mark').choices(NUMBER_STYLES),
    new Option('--sheet <name>', 'a sheet to read; repeat for several').argParser(addSheet),
    new Option('--header-row <N>', 'the row with the headers; 0 for none').argParser(parseWholeNumber),
    new Option('--column <field=header>', 'such as value=Offer, cost=#3 or ignore=Notes').argParser(addColumn),
    new Option('--fill-down', 'a user with no mediator belongs to the one above'),
    new Option('--struck-rows <choice>', 'for rows that a workbook shows struck out').choices(STRUCK_ROWS),
  ]
  for (const option of options) command.addOption(option.helpGroup('Input (detected unless given):'))
  return command
}

/** Prints the warnings. */
export async function loadInput(files: string[], options: InputOptions): ReturnType<typeof readFiles> {
  const input = await (await import('../../operations/input')).readFiles(files, options)
  for (const warning of input.warnings) warn(describeProblem(warning))
  return input
}
