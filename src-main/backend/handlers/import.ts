import { dirname, join, parse } from 'node:path'
import type { ImportParams, importEndpoints } from '#shared/api/import'
import { countOf } from '#shared/format'
import { FEW_FILES } from '#shared/import/many-files'
import { writeWhole } from '../../files/write-whole'
import type { ImportRequest } from '../../import/import-market'
import { SavedMappings, readMapping, writeMapping } from '../../import/mapping-files'
import { addSession } from '../add-session'
import type { BackendContext, Handlers } from '../context'

/** The preview's worker still has the market, so the files are not parsed again. */
export const AFTER_PREVIEW = { recalls: 'import' } as const

export function toRequest({ sources, ...reading }: ImportParams, { files }: BackendContext): ImportRequest {
  const inputs = sources.map((source) => {
    const { path, name } = files.resolve(source.file, 'read')
    return { path, name, overrides: source.overrides }
  })
  return { ...reading, inputs }
}

export function nameAfterFiles({ inputs }: ImportRequest): string {
  if (inputs.length > FEW_FILES) return `Reports from ${countOf(inputs.length, 'file')}`
  const names = inputs.map((input) => parse(input.name).name)
  return names.join(' + ').slice(0, 200).trim() || 'Market'
}

const savedMappings = ({ sessionList }: BackendContext): SavedMappings =>
  new SavedMappings(join(dirname(sessionList.folder), 'mappings'))

export const importHandlers: Handlers<keyof typeof importEndpoints> = {
  'import.preview': (params, context) =>
    context.workers.run('import', 'preview', toRequest(params, context), context.job, {
      ...AFTER_PREVIEW,
      keeps: 'import',
    }),

  async 'import.create'(params, context) {
    const request = toRequest(params, context)
    const name = nameAfterFiles(request)
    return addSession(context, name, (path) =>
      context.workers.run('import', 'create', { request, name, path }, context.job, AFTER_PREVIEW),
    )
  },

  'import.add'({ session, replaces, unlessWarned, agreed, ...params }, context) {
    const args = {
      path: context.sessionList.pathOf(session),
      request: toRequest(params, context),
      replaces,
      unlessWarned,
      agreed,
    }
    return context.workers.run('add', 'addFiles', args, context.job, AFTER_PREVIEW)
  },

  'import.columnValues': ({ column, ...params }, context) =>
    context.workers.run('import', 'columnValues', { request: toRequest(params, context), column }, context.job),

  async 'import.writeTemplate'({ template, destination }, { files, workers, job }) {
    const { path: target } = files.resolve(destination, 'write')
    await writeWhole(target, (path) => workers.run('import', 'writeTemplate', { template, path }, job))
    return null
  },

  'mappings.list': (_, context) => savedMappings(context).list(),

  async 'mappings.save'(saved, context) {
    await savedMappings(context).save(saved)
    return null
  },

  async 'mappings.delete'({ name }, context) {
    await savedMappings(context).delete(name)
    return null
  },

  async 'mappings.read'({ file }, { files }) {
    const { path, name } = files.resolve(file, 'read')
    return { name: name.replace(/(\.mapping)?\.json$/i, ''), mapping: await readMapping(path, name) }
  },

  async 'mappings.write'({ mapping, destination }, { files }) {
    await writeMapping(files.resolve(destination, 'write').path, mapping)
    return null
  },
}
