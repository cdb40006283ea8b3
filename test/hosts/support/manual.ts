import { readFileSync } from 'node:fs'
import { join } from 'node:path'

/** The programs on the library's page. A comment after `console.log` is what it prints. */
export function libraryExamples(): { code: string; prints: string }[] {
  const page = readFileSync(join(import.meta.dirname, '../../../docs/library.md'), 'utf8')
  return [...page.matchAll(/```js\n([^]*?)```/g)].map(([, code = '']) => ({
    code,
    prints: [...code.matchAll(/console\.log\(.*\/\/ (.*)/g)].map(([, line]) => line).join('\n'),
  }))
}
