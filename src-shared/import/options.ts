/** What a column can mean. `price` is an advertiser's value or a user's cost, as the row requires. */
export const FIELDS = [
  'role',
  'id',
  'advertiser',
  'value',
  'capacity',
  'mediator',
  'user',
  'cost',
  'price',
  'time',
  'currency',
] as const
export type Field = (typeof FIELDS)[number]

export const SEPARATORS = { comma: ',', semicolon: ';', tab: '\t', pipe: '|' } as const
export type Separator = keyof typeof SEPARATORS
export const SEPARATOR_NAMES = Object.keys(SEPARATORS) as Separator[]

/** Named after the decimal mark: 1,234.5 or 1.234,5. */
export const NUMBER_STYLES = ['point', 'comma'] as const
export type NumberStyle = (typeof NUMBER_STYLES)[number]

export const STRUCK_ROWS = ['read', 'skip'] as const

export interface ColumnChoice {
  field: Field | 'ignore'
  /** A header, or a position such as `#3`. */
  column: string
  /** Without it, the choice holds wherever the column is found. */
  sheet?: string
}

/** What the operator settles instead of leaving it to detection. */
export interface Overrides {
  encoding?: string
  separator?: Separator
  numbers?: NumberStyle
  sheets?: string[]
  /** 0 for a table without a header. */
  headerRow?: number
  columns?: ColumnChoice[]
  /** A user's row with no mediator belongs to the mediator above. */
  fillDown?: boolean
  /** For rows that a workbook shows struck out. Unless it is given, they are read, and asked about. */
  struckRows?: (typeof STRUCK_ROWS)[number]
}
