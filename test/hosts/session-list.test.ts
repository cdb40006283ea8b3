import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { copyFileSync, existsSync, mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { createInterface } from 'node:readline'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { DeletedSessions } from '../../src-main/backend/deleted-sessions'
import { SessionList, idOfPath } from '../../src-main/backend/session-list'
import { OPM, contentsOf, savedSession, scratchFolder, startBackend } from '../safety/support'
import { WORKED_EXAMPLE } from '../session/markets'

function linkTo(folder) {
  const link = join(scratchFolder(), 'link')
  symlinkSync(folder, link, 'junction')
  return link
}

/** Resolves with the address, once `opm open` has put the session on the list. */
async function opmOpen(home, argument) {
  const env = { ...process.env, OPM_DESK_HOME: home }
  const host = spawn(process.execPath, [OPM, 'open', argument, '--no-open'], { env })
  const ended = once(host, 'close')
  onTestFinished(async () => void (host.kill(), await ended))
  return (await createInterface(host.stdout)[Symbol.asyncIterator]().next()).value
}

test('sessions opened at once are all listed', async () => {
  const [list, folder] = [new SessionList(scratchFolder()), scratchFolder()]
  const ids = await Promise.all([...'abcdefgh'].map((name) => list.remember(join(folder, `${name}.opm`))))
  expect(list.paths().map(idOfPath)).toEqual(ids)
})

test('and so are those that several processes open, by path or by file: address', async () => {
  const [home, folder, original] = [scratchFolder(), scratchFolder(), savedSession(WORKED_EXAMPLE)]
  const paths = ['a.opm', 'b #1 é.opm', 'c%20.opm'].map((name) => join(folder, name))
  for (const path of paths) copyFileSync(original, path)
  await Promise.all(paths.map((path, index) => opmOpen(home, index ? pathToFileURL(path).href : path)))
  const names = new SessionList(home).paths().map((path) => basename(path))
  expect(names.sort()).toEqual(['a.opm', 'b #1 é.opm', 'c%20.opm'])
})

test('a file has one entry, however its path is spelt', async () => {
  const { backend, call, library } = startBackend()
  const outside = savedSession(WORKED_EXAMPLE)
  const { session: own } = await call('sessions.createEmpty')
  const first = await backend.openSession(join(linkTo(dirname(outside)), basename(outside)))
  expect(await backend.openSession(outside)).toBe(first)
  expect(await backend.openSession(join(linkTo(library), readdirSync(library)[0]))).toBe(own)
  expect(await call('sessions.list')).toHaveLength(2)
})

test('two spellings that an earlier release stored show as one, and leave together', async () => {
  const [home, path] = [scratchFolder(), savedSession(WORKED_EXAMPLE)]
  const linked = join(linkTo(dirname(path)), basename(path))
  writeFileSync(join(home, 'opened.json'), JSON.stringify([linked, path]))
  const list = new SessionList(home)
  expect(list.paths()).toEqual([linked])
  await list.remove(idOfPath(linked))
  expect(list.paths()).toEqual([])
  await list.restore(idOfPath(linked))
  expect(list.paths()).toEqual([linked])
})

test('a deleted session comes back byte for byte, with its journal, and replaces nothing', async () => {
  const { call, library } = startBackend()
  const { session } = await call('sessions.createEmpty')
  const path = join(library, readdirSync(library)[0])
  writeFileSync(`${path}-journal`, 'cut off')
  const before = contentsOf(library)
  await call('sessions.delete', { session })
  expect(contentsOf(library)).toEqual({})
  await call('sessions.restore', { session })
  expect(contentsOf(library)).toEqual(before)
  await expect(call('sessions.restore', { session })).rejects.toThrow('has not been deleted')

  await call('sessions.delete', { session })
  writeFileSync(path, 'another')
  await expect(call('sessions.restore', { session })).rejects.toThrow('another file now has its name')
  expect(readFileSync(path, 'utf8')).toBe('another')
})

test('deleted sessions are kept for thirty days', async () => {
  const folder = scratchFolder()
  const daysAgo = (days) => `${new Date(Date.now() - days * 86_400_000).toISOString().slice(0, 10)}-abcdef`
  const names = [daysAgo(31), daysAgo(29), '1 of my own']
  for (const name of names) mkdirSync(join(folder, name))
  await new DeletedSessions(folder).discardOld()
  expect(names.map((name) => existsSync(join(folder, name)))).toEqual([false, true, true])
})
