import { escapeHtml } from '#shared/format'
import { LIGHT } from '#shared/palette'
import type { Chunks } from '../chunks'
import type { Memo } from '../memos/memo'
import type { ExportModel } from '../model'
import { type Block, type Section, type TableBlock, visible } from './blocks'
import { composeDocument } from './document'
import stylesheet from './document.css?raw'

const FONT_FAMILY = 'Inter, Roboto, Helvetica, Arial, sans-serif'
const LIMITS = { whole: 200, cut: 25 }
/** The page runs nothing and fetches nothing, whatever a name holds. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'"

const escaped = (text: string): string => escapeHtml(visible(text))
const element = (tag: string, text: string, className?: string): string =>
  `<${tag}${className ? ` class="${className}"` : ''}>${escaped(text)}</${tag}>`

function tableHtml({ columns, rows, totals }: TableBlock, title: string): string {
  const row = (tag: string, cells: string[]): string =>
    `<tr>${cells.map((cell, index) => element(tag, cell, columns[index]!.holds)).join('')}</tr>\n`
  const labels = columns.map(({ label }) => label)
  return (
    `<div class="table" tabindex="0" role="group" aria-label="${escaped(title)}"><table>` +
    `<thead>${row('th', labels)}</thead><tbody>${rows.map((cells) => row('td', cells)).join('')}</tbody>` +
    `${totals ? `<tfoot>${row('td', totals)}</tfoot>` : ''}</table></div>`
  )
}

function blockHtml(block: Block, title: string): string {
  switch (block.kind) {
    case 'paragraph':
      return element('p', block.text)
    case 'note':
    case 'headline':
    case 'command':
      return element('p', block.text, block.kind)
    case 'notice':
      return `<p class="notice">${element('strong', `${block.label}.`)} ${escaped(block.text)}</p>`
    case 'tiles':
    case 'facts': {
      const items = block.kind === 'tiles' ? block.tiles : block.facts
      const entries = items.map((item) => {
        const verdict = 'holds' in item ? (item.holds ? 'holds' : 'broken') : 'value'
        const note = item.note ? element('dd', item.note, 'note') : ''
        return `<div>${element('dt', item.label)}${element('dd', item.value, verdict)}${note}</div>`
      })
      const longest = Math.max(...items.map(({ value }) => value.length))
      return `<dl class="${block.kind}" style="--length: ${longest}">${entries.join('\n')}</dl>`
    }
    case 'chart':
      return `<div class="chart" role="img" aria-label="${escaped(block.description)}">${block.svg}</div>`
    case 'table':
      return tableHtml(block, title)
  }
}

function sectionHtml({ title, blocks }: Section): string {
  return `<section>${element('h2', title)}\n${blocks.map((block) => blockHtml(block, title)).join('\n')}</section>\n`
}

export function exportAsHtml(model: ExportModel | Memo): Chunks {
  const { letterhead, kind, title, subtitle, opening, sections, appendix, footer } = composeDocument(model, {
    fontFamily: FONT_FAMILY,
    limits: LIMITS,
  })
  const colours = Object.entries(LIGHT).map(([name, colour]) => `--${name}: ${colour};`)
  return [
    `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
${element('title', `${title}: ${kind}`)}
<style>
:root { ${colours.join(' ')} font-family: ${FONT_FAMILY}; }
${stylesheet}</style>
</head>
<body>
<main>
<header>${letterhead && element('p', letterhead, 'letterhead')}${element('p', kind, 'kind')}${element('h1', title)}${element('p', subtitle, 'note')}</header>
${opening.map((block) => blockHtml(block, title)).join('\n')}
`,
    ...[...sections, ...appendix].map(sectionHtml),
    `</main>\n${element('footer', footer)}\n</body>\n</html>\n`,
  ]
}
