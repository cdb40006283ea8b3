// A table sized so that no figure is ever cut or wrapped: names give way first, then the type gets smaller.
import type { Content, CustomTableLayout, TableCell } from 'pdfmake/interfaces'
import { LIGHT } from '#shared/palette'
import type { TableBlock } from './blocks'
import type { PdfFont } from './pdf-font'

const FONT_SIZE = 8
const PADDING_EMS = 0.5
/** Longer names wrap. */
const NAME_EMS = 8

interface ColumnEms {
  least: number
  wanted: number
}

const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0)

function measure({ columns, rows, totals }: TableBlock, font: PdfFont): ColumnEms[] {
  const widest = (texts: string[]): number => Math.max(...texts.map((text) => font.ems(text))) + 0.2 + 2 * PADDING_EMS
  return columns.map(({ label, holds }, index) => {
    const fixed = widest([...label.split(' '), totals?.[index] ?? ''])
    const cells = widest(rows.map((row) => row[index]!))
    const least = Math.max(fixed, holds === 'names' ? Math.min(cells, NAME_EMS) : cells)
    return { least, wanted: Math.max(least, cells, widest([label])) }
  })
}

export interface TableFit {
  fontSize: number
  /** Of the columns' text, without their padding. */
  widths: number[]
  /** About how many lines the rows take, once names have wrapped. */
  lines: number
}

export function fitTable(table: TableBlock, font: PdfFont, width: number): TableFit {
  const ems = measure(table, font)
  const needed = sum(ems.map(({ least }) => least))
  const fontSize = Math.min(FONT_SIZE, width / needed)
  const spare = width / fontSize - needed
  const wishes = sum(ems.map(({ least, wanted }) => wanted - least))
  const granted = Math.min(spare, wishes)
  const rooms = ems.map(({ least, wanted }) => {
    const extra = (wishes > 0 ? (granted * (wanted - least)) / wishes : 0) + (spare - granted) / ems.length
    return least + extra - 2 * PADDING_EMS
  })
  const linesOf = (row: string[]): number =>
    Math.max(1, ...row.map((text, index) => Math.ceil(font.ems(text) / rooms[index]!)))
  return { fontSize, widths: rooms.map((room) => room * fontSize), lines: sum(table.rows.map(linesOf)) }
}

export function pdfTable(table: TableBlock, font: PdfFont, width: number): Content {
  const { columns, rows, totals } = table
  const { fontSize, widths } = fitTable(table, font, width)
  const padding = PADDING_EMS * fontSize
  const cells = (texts: string[], look: object = {}): TableCell[] =>
    texts.map((text, index) => ({
      text: font.printable(text, widths[index]! / fontSize),
      alignment: columns[index]!.holds === 'figures' ? 'right' : 'left',
      ...look,
    }))
  const labels = columns.map(({ label }) => label)
  const body = [
    cells(labels, { bold: true, color: LIGHT.muted, verticalAlignment: 'bottom' }),
    ...rows.map((row) => cells(row)),
    ...(totals ? [cells(totals, { bold: true, fillColor: LIGHT.page })] : []),
  ]
  const layout: CustomTableLayout = {
    hLineWidth: (line) => (line === 0 ? 0 : 0.5),
    hLineColor: (line) => (line === 1 ? LIGHT.strongLine : LIGHT.line),
    vLineWidth: () => 0,
    paddingLeft: () => padding,
    paddingRight: () => padding,
    paddingTop: () => 2.2,
    paddingBottom: () => 1.8,
  }
  return { table: { headerRows: 1, dontBreakRows: true, widths, body }, layout, fontSize, lineHeight: 1, marginTop: 3 }
}
