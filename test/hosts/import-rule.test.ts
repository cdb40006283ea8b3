import { ESLint } from 'eslint'
import { expect, test } from 'vitest'

const linter = new ESLint()

test.each([
  ['src-main/engine/queue.ts', "export * from '../files/move'", 'may not import from src-main/files'],
  ['src-main/hosts/display.ts', "await import('../session/store/copy')", 'may not import from src-main/session'],
  ['src-shared/money.ts', "export type { Report } from './market'", 'closes a cycle'],
  ['src-renderer/ui/focus.ts', "export * from '../desk/run-store'", 'restricted'],
  ['src-main/backend/home.ts', "export * from 'electron'", 'restricted'],
])('the linter refuses, in %s: %s', async (filePath, code, reason) => {
  const [{ messages }] = await linter.lintText(code, { filePath })
  expect(messages.map(({ message }) => message)).toContainEqual(expect.stringContaining(reason))
})
