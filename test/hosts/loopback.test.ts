import { existsSync, readFileSync, readdirSync, rmSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { ROOT } from '../../scripts/tools.js'
import { FileGrants } from '../../src-main/backend/file-grants'
import { MOST_CALL_BYTES } from '../../src-main/hosts/browser/routes'
import { servePage } from '../../src-main/hosts/page'
import { Transfers } from '../../src-main/hosts/transfers'
import { LIMITS } from '#shared/limits'
import { checkUploadSize } from '#shared/upload-limit'
import { request } from './support/replies'
import { startLoopback } from './support/start-loopback'

const CREATE = request('sessions.createEmpty')

describe('who may ask', () => {
  test('it listens on 127.0.0.1, with a new secret at each start', async () => {
    const [first, second] = [await startLoopback(), await startLoopback()]
    expect(first.host.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/$/)
    expect(first.base).not.toBe(second.base)
  })

  test('without the secret nothing is served or done', async () => {
    const { base, call, send } = await startLoopback()
    for (const wrong of ['/', `/${'0'.repeat(32)}/`, `${base.slice(0, -2)}/`, `${base.slice(0, -1)}0/`]) {
      expect((await send(wrong)).status).toBe(403)
      expect((await send(`${wrong}call`, { body: CREATE })).status).toBe(403)
      expect((await send(`${wrong}uploads?name=a.csv`, { body: 'a' })).status).toBe(403)
    }
    expect(await call('sessions.list')).toEqual([])
  })

  test('a foreign Host or Origin is refused, even with the secret', async () => {
    const { base, call, host, send } = await startLoopback()
    const { origin, port } = new URL(host.address)
    for (const headers of [
      { Host: `site.invalid:${port}` },
      { Host: '127.0.0.1' },
      { Origin: 'https://site.invalid' },
      { Origin: 'http://127.0.0.1' },
      { Origin: 'null' },
    ])
      expect((await send(`${base}call`, { body: CREATE, headers })).status, JSON.stringify(headers)).toBe(403)
    expect(await call('sessions.list')).toEqual([])
    expect((await send(`${base}call`, { body: CREATE, headers: { Origin: origin } })).status).toBe(200)
  })

  test('the address given to a browser leads to the secret once', async () => {
    const { base, host, send } = await startLoopback()
    const ticket = new URL(host.launchAddress).pathname
    expect(ticket).not.toBe(base)
    expect((await send(`${ticket}?session=ab`)).headers.location).toBe(`${base}?session=ab`)
    expect((await send(ticket)).status).toBe(403)
  })
})

describe('the page', () => {
  test('it and its assets are served, and every answer has the strict policy', async () => {
    const { base, send } = await startLoopback()
    const page = await send(base)
    const script = await send(base + /src="\.\/(assets\/.+?\.js)"/.exec(page.text)[1])
    expect([page.status, script.status]).toEqual([200, 200])
    expect(script.headers['content-type']).toContain('javascript')
    for (const { headers } of [page, script, await send('/'), await send(`${base}call`, { body: '' })]) {
      expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/)
      expect(headers['content-security-policy']).not.toMatch(/unsafe|\*|http/)
      expect(headers['x-content-type-options']).toBe('nosniff')
    }
  })

  test.each([
    '../main/cli.js',
    '%2e%2e/main/cli.js',
    'assets/../../main/cli.js',
    'assets/..%2f..%2fmain%2fcli.js',
    'assets/..%5c..%5cmain%5ccli.js',
    'assets\\..\\..\\main\\cli.js',
    'index.html%00',
    'assets',
  ])('%s is not served', async (path) => {
    const { base, send } = await startLoopback()
    expect([400, 403, 404]).toContain((await send(base + path)).status)
  })

  test('no path climbs out of its folder, even one that no URL parser has tidied', async () => {
    const folder = join(ROOT, 'out/renderer')
    for (const path of ['../main/cli.js', 'assets/../../main/cli.js', 'assets/..\\..\\main\\cli.js'])
      expect((await servePage(folder, path)).status).toBe(404)
  })
})

describe('sizes', () => {
  test.each([
    ['call', MOST_CALL_BYTES + 1, '32 MB'],
    ['uploads?name=a.csv', LIMITS.fileBytes + 1, '256 MB'],
    ['uploads?name=a.opm', 16 * 1024 ** 3 + 1, '16 GB'],
  ])('%s refuses %i bytes before it reads them', async (path, bytes, limit) => {
    const { base, send } = await startLoopback()
    const { status, text } = await send(base + path, { body: 'a', headers: { 'Content-Length': bytes } })
    expect(status).toBe(413)
    expect(JSON.parse(text).failure).toMatchObject({ code: 'input', message: expect.stringContaining(limit) })
  })

  test('an upload of undeclared length stops at the limit and leaves nothing', async () => {
    const transfers = new Transfers(new FileGrants())
    onTestFinished(() => transfers.removeAll())
    const { path } = transfers.grants.resolve((await transfers.upload('small.csv', [])).token, 'read')
    const chunks = [new Uint8Array(1), new Uint8Array(LIMITS.fileBytes)]
    await expect(transfers.upload('large.csv', chunks)).rejects.toThrow('large.csv is larger than the limit of 256 MB')
    expect(readdirSync(dirname(path))).toEqual([basename(path)])
  })

  test('a session may be larger than an input file', () => {
    expect(() => checkUploadSize('June.OPM', LIMITS.fileBytes + 1)).not.toThrow()
    expect(() => checkUploadSize('June.csv', LIMITS.fileBytes)).not.toThrow()
  })
})

describe('files', () => {
  test('a session is downloaded under its name, and uploaded again', async () => {
    const { call, host, post } = await startLoopback()
    const { session } = await call('sessions.createEmpty')
    const { token } = await post(`destinations?name=${encodeURIComponent("Łódź's (1).opm")}`)
    await call('sessions.saveCopy', { session, destination: token })
    const download = await fetch(`${host.address}downloads/${token}`)
    expect(download.headers.get('Content-Disposition')).toBe(
      "attachment; filename*=UTF-8''%C5%81%C3%B3d%C5%BA%27s%20%281%29.opm",
    )
    const upload = await post('uploads?name=copy.opm', new Uint8Array(await download.arrayBuffer()))
    await call('sessions.open', { file: upload.token })
    expect(await call('sessions.list')).toMatchObject([{ name: 'Live market' }, { name: 'Live market' }])
  })

  test('only a written destination can be downloaded', async () => {
    const { base, post, send } = await startLoopback()
    const [upload, unwritten] = [await post('uploads?name=a.csv', 'a'), await post('destinations?name=a.csv')]
    for (const token of [upload.token, unwritten.token, 'unknown'])
      expect((await send(`${base}downloads/${token}`)).status).toBe(404)
  })

  test('uploads go on after the system has cleared the temporary folder', async () => {
    const { backend, post } = await startLoopback()
    const upload = async (text) => backend.files.resolve((await post('uploads?name=a.csv', text)).token, 'read').path
    rmSync(dirname(await upload('first')), { recursive: true })
    expect(readFileSync(await upload('second'), 'utf8')).toBe('second')
  })

  test("a file's name never decides where it is kept, and closing removes it", async () => {
    const { backend, host, post } = await startLoopback()
    const pathOf = ({ token }) => backend.files.resolve(token, 'read').path
    const [plain, climbing] = [await post('uploads?name=a.csv', 'a'), await post('uploads?name=../../a.csv', 'b')]
    expect(climbing.name).toBe('__.._a.csv')
    expect(dirname(pathOf(climbing))).toBe(dirname(pathOf(plain)))
    await expect(post('uploads', 'c')).rejects.toThrow('A file name needs')
    await host.close()
    expect(existsSync(dirname(pathOf(plain)))).toBe(false)
  })
})
