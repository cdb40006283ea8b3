// Kills the built product at random moments, and checks what is left. It drives the product only from outside.
// The seed fixes the plan and the delays; where a delay lands in the work still depends on the machine.
import assert from 'node:assert/strict'
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { copyFileSync, existsSync, mkdirSync, readFileSync, readdirSync, rmSync, watch, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'
import { uniformInt } from 'pure-rand/distribution/uniformInt'
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus'
import { ROOT } from '../../scripts/tools.js'

const CLI = join(ROOT, 'out/main/cli.js')
const MECHANISMS = ['opm', 'rolling', 'paced']
/** Enough for a run to drop its indexes and build them anew. */
const LONG_RUN = 25_000
const IS_LEFTOVER = /\.(opm-journal|part)$/
const MOST_MISSES = 30

function opm(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8' })
  assert.equal(status, 0, `opm ${args.join(' ')}\n${stdout}${stderr}`)
  return stdout
}

const verified = (path) => JSON.parse(opm('verify', path, '--json'))

/** A child process whose home and temporary files lie in `folder`. */
function start(folder, ...args) {
  const env = { ...process.env, OPM_DESK_HOME: join(folder, 'home'), TMPDIR: folder, TEMP: folder }
  const child = spawn(process.execPath, [CLI, ...args], { env, stdio: ['ignore', 'pipe', 'ignore'] })
  const ended = once(child, 'close')
  return {
    lines: createInterface(child.stdout),
    ended,
    /** False if it had already finished. */
    async kill() {
      child.kill('SIGKILL')
      const [code, signal] = await ended
      assert.ok(signal || code === 0, `opm ${args.join(' ')} ended with ${code}`)
      return signal !== null
    },
  }
}

async function startApp(folder, ...session) {
  const child = start(folder, 'open', ...session, '--browser', '--no-open')
  const [line] = await Promise.race([once(child.lines, 'line'), child.ended])
  const address = new URL(line)
  async function post(path, body) {
    const reply = await (await fetch(new URL(path, address), { method: 'POST', body })).json()
    assert.ok(reply.ok, reply.failure?.message)
    return reply.value
  }
  const call = (method, params = {}) => post('call', JSON.stringify({ method, params }))
  return { kill: child.kill, session: address.searchParams.get('session'), post, call }
}

/** A request that the kill cut off has no answer. A refusal is a failure. */
const unlessCutOff = (request) => request.catch((error) => (error instanceof assert.AssertionError ? error : undefined))

/** Resolves when a journal or a part file appears in `place`, or when `ended` does. */
async function untilWriting(place, ended) {
  const watcher = watch(place)
  const appeared = new Promise((resolve) =>
    watcher.on('change', (_, name) => IS_LEFTOVER.test(name) && existsSync(join(place, name)) && resolve()),
  )
  await Promise.race([appeared, ended]).finally(() => watcher.close())
}

/** Starts a child, and kills it up to `longest` ms after it begins to write in `work`. */
async function killWhileWriting({ folder, work, delayUpTo }, longest, ...args) {
  const child = start(folder, ...args)
  await untilWriting(work, child.ended)
  const delay = delayUpTo(longest)
  if (delay > 0) await sleep(delay)
  return child.kill()
}

function checkGoesOn({ session, work, reference }, least, most) {
  const { arrivals } = verified(session)
  assert.ok(arrivals >= least && arrivals <= most, `${arrivals} arrivals are stored, but ${least} were acknowledged`)
  assert.deepEqual(readdirSync(work), ['session.opm'])
  opm('resume', session)
  assert.equal(verified(session).fingerprint, reference.fingerprint)
}

async function killWhileMigrating(scene, format, fixture) {
  const { session, work } = scene
  const original = readFileSync(join(import.meta.dirname, format, `${fixture}.opm`))
  const { stored, resumed } = JSON.parse(readFileSync(join(import.meta.dirname, format, 'pinned.json')))[fixture]
  writeFileSync(session, original)
  if (!(await killWhileWriting(scene, 20, 'resume', session))) return
  scene.noteLeftovers(work)
  assert.ok([stored.fingerprint, resumed.fingerprint].includes(verified(session).fingerprint))
  opm('resume', session)
  assert.equal(verified(session).fingerprint, resumed.fingerprint)
  const others = readdirSync(work).filter((name) => name !== 'session.opm')
  assert.ok(others.length > 0, 'There is no backup.')
  for (const name of others) assert.ok(name.endsWith('.bak') && readFileSync(join(work, name)).equals(original), name)
}

/** Each kills once, calls `noteLeftovers` if the kill hit, and throws if anything was lost. */
const SCENES = {
  async 'stepping in the app'(scene) {
    const { folder, session, reference, delayUpTo, entities } = scene
    copyFileSync(reference.begun, session)
    const app = await startApp(folder, session)
    let [acknowledged, asked] = [0, 0]
    async function step() {
      asked = Math.min(entities, acknowledged + 1 + (acknowledged % 7))
      const goal = { until: 'count', count: asked - acknowledged }
      acknowledged = (await app.call('market.advance', { session: app.session, from: acknowledged, goal })).arrived
    }
    await step().catch((error) => app.kill().then(() => Promise.reject(error)))
    const stepping = unlessCutOff(
      (async () => {
        while (acknowledged < entities) await step()
      })(),
    )
    await sleep(delayUpTo(600))
    if (scene.insideWrites) await untilWriting(scene.work, stepping)
    await app.kill()
    assert.ifError(await stepping)
    scene.noteLeftovers(scene.work)
    checkGoesOn(scene, acknowledged, asked)
  },

  async 'opm resume'(scene) {
    copyFileSync(scene.reference.begun, scene.session)
    if (!(await killWhileWriting(scene, 200, 'resume', scene.session))) return
    scene.noteLeftovers(scene.work)
    checkGoesOn(scene, 0, scene.entities)
  },

  async 'a long run'(scene) {
    const reference = scene.longRun
    copyFileSync(reference.begun, scene.session)
    if (!(await killWhileWriting(scene, 400, 'resume', scene.session))) return
    scene.noteLeftovers(scene.work)
    checkGoesOn({ ...scene, reference }, 0, LONG_RUN)
  },

  async 'importing in the app'(scene) {
    const { folder, market, entities, delayUpTo } = scene
    const library = join(folder, 'home/sessions')
    const app = await startApp(folder)
    let acknowledged = 0
    const importing = unlessCutOff(
      (async () => {
        const { token } = await app.post('uploads?name=market.csv', readFileSync(market))
        for (; ; acknowledged++) await app.call('import.create', { sources: [{ file: token }] })
      })(),
    )
    await sleep(delayUpTo(1500))
    if (scene.insideWrites) await untilWriting(library, importing)
    await app.kill()
    assert.ifError(await importing)
    scene.noteLeftovers(library)

    const restarted = await startApp(folder)
    const sessions = await restarted.call('sessions.list').finally(restarted.kill)
    assert.ok([acknowledged, acknowledged + 1].includes(sessions.length), 'An acknowledged import is missing.')
    assert.equal(readdirSync(library).length, sessions.length)
    for (const { path, overview } of sessions) {
      assert.equal(overview?.pending, entities)
      verified(path)
    }
  },

  async 'opm run --save'(scene) {
    const { session, work, reference } = scene
    const save = [...reference.run, '--save', session, '--force']
    copyFileSync(reference.begun, session)
    if (!(await killWhileWriting(scene, 400, ...save))) return
    scene.noteLeftovers(work)
    const isOld = readFileSync(session).equals(readFileSync(reference.begun))
    if (isOld) opm(...save)
    assert.equal(verified(session).fingerprint, reference.fingerprint)
    assert.deepEqual(readdirSync(work), ['session.opm'])
  },

  async 'opm add'(scene) {
    const { session, late } = scene
    copyFileSync(late.before, session)
    if (!(await killWhileWriting(scene, 60, 'add', session, late.file))) return
    scene.noteLeftovers(scene.work)
    if (verified(session).fingerprint === late.fingerprintBefore) opm('add', session, late.file)
    assert.equal(verified(session).fingerprint, late.fingerprint)
    assert.deepEqual(readdirSync(scene.work), ['session.opm'])
  },

  'migrating from format 1': (scene) => killWhileMigrating(scene, 'format-1', 'rolling-mid-run'),
  'migrating from format 2': (scene) => killWhileMigrating(scene, 'format-2', 'paced-mid-run'),
  'migrating from format 3': (scene) => killWhileMigrating(scene, 'format-3', 'opm-mid-run'),
}

/** Late participants for a session that takes them, and its fingerprints without and with them. */
function makeLate(folder, market, before) {
  const [file, after] = [join(folder, 'late.csv'), join(folder, 'late.opm')]
  writeFileSync(file, readFileSync(market, 'utf8').replace(/^(advertiser|mediator),/gm, '$1,late '))
  copyFileSync(before, after)
  opm('add', after, file)
  return { file, before, fingerprintBefore: verified(before).fingerprint, fingerprint: verified(after).fingerprint }
}

/** The uninterrupted run's fingerprint, and the same session before its first arrival. */
function makeReference(folder, market, mechanism, seed, stem = mechanism) {
  const run = ['run', market, '--mechanism', mechanism, '--seed', String(seed)]
  const [begun, whole] = ['begun', 'whole'].map((name) => join(folder, `${stem}-${name}.opm`))
  opm(...run, '--save', begun, '--stop-after', '0')
  opm(...run, '--save', whole)
  return { run, begun, fingerprint: verified(whole).fingerprint }
}

/**
 * Returns, for each scene, its kills and how many of them left a journal or a part file behind. With `insideWrites`, a
 * scene is played again until its kill leaves one.
 */
export async function runKills({ folder: base, kills, seed, entities, insideWrites = false, log = () => {} }) {
  const generator = xoroshiro128plus(seed)
  const market = join(base, 'market.csv')
  opm('generate', '--entities', String(entities), '--seed', String(seed), '--out', market)
  const references = MECHANISMS.map((mechanism) => makeReference(base, market, mechanism, seed))
  const late = makeLate(base, market, references[MECHANISMS.indexOf('rolling')].begun)
  const large = join(base, 'large.csv')
  opm('generate', '--entities', String(LONG_RUN), '--seed', String(seed), '--out', large)
  const longRun = makeReference(base, large, 'paced', seed, 'long')
  const names = Object.keys(SCENES)
  const tally = Object.fromEntries(names.map((name) => [name, { kills: 0, journals: 0, parts: 0 }]))

  for (let done = 0, misses = 0; done < kills;) {
    const name = names[done % names.length]
    const folder = join(base, 'scene')
    const work = join(folder, 'work')
    if (existsSync(folder)) rmSync(folder, { recursive: true, maxRetries: 5 })
    mkdirSync(work, { recursive: true })
    const before = done
    await SCENES[name]({
      folder,
      work,
      market,
      entities,
      insideWrites,
      late,
      longRun,
      session: join(work, 'session.opm'),
      reference: references[uniformInt(generator, 0, references.length - 1)],
      // A process that finished first was not killed: the scene is played again with less time.
      delayUpTo: (longest) => Math.floor(uniformInt(generator, 0, longest) / 4 ** misses),
      noteLeftovers(place) {
        const left = readdirSync(place)
        if (insideWrites && !left.some((file) => IS_LEFTOVER.test(file))) return
        tally[name].kills++
        tally[name].journals += Number(left.some((file) => file.endsWith('.opm-journal')))
        tally[name].parts += Number(left.some((file) => file.endsWith('.part')))
        done++
      },
    })
    misses = done > before ? 0 : misses + 1
    assert.ok(misses < MOST_MISSES, `No kill hit the scene "${name}".`)
    if (done > before) log(`Kill ${done} of ${kills}, ${name}: nothing lost`)
  }
  return tally
}
