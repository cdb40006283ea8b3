import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { NOTICES_FILE, noticeOf } from '../../scripts/notices.js'
import { scratchFolder } from './support/scratch'

const notices = () => readFileSync(NOTICES_FILE, 'utf8').split(/^#{80}\n/m)

test('a package with no notice, or an empty one, stops the build', () => {
  const shipped = { name: 'bare', version: '1.0.0', license: 'MIT', folder: scratchFolder() }
  writeFileSync(join(shipped.folder, 'LICENSE'), '\n')
  expect(() => noticeOf(shipped)).toThrow('bare ships with the app but has no licence notice')
  writeFileSync(join(shipped.folder, 'LICENSE'), 'The terms')
  expect(noticeOf(shipped)).toBe('bare 1.0.0 (MIT)\n\nThe terms')
})

test('every notice grants a permission', () => {
  const silent = notices().filter((notice) => !/permission|redistribution/i.test(notice))
  expect(silent).toEqual([])
})

test.each([
  ['echarts', ['Apache License', 'The Apache Software Foundation (http', 'Mike Bostock']],
  ['pdfmake', ['The Roboto Project Authors', 'SIL OPEN FONT LICENSE']],
  ['@fontsource-variable/inter', ['The Inter Project Authors', 'SIL OPEN FONT LICENSE']],
  ['DejaVu', ['Bitstream, Inc.', 'Copyright (c) 2006 by Tavmjong Bah', '"Arev"']],
  ['brotli', ['Devon Govett', 'Google Inc.']],
  ['dfa', ['Devon Govett']],
  ['saxes', ['Isaac Z. Schlueter']],
  ['electron', ['Electron contributors']],
  ['commander', ['TJ Holowaychuk']],
])('%s has all its notices', (name, phrases) => {
  const notice = notices().find((text) => text.startsWith(`${name} `))
  for (const phrase of phrases) expect(notice).toContain(phrase)
})
