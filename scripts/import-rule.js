// An ESLint rule: each folder imports only from those that it is allowed, and no file imports itself by way of others.
// The usual plugins overlook cycles that run through `import type`, and those tangle the code just as much.
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import typescript from 'typescript'
import { ROOT } from './tools.js'

/** @param {string} path */
const fromRoot = (path) => relative(ROOT, path).split(sep).join('/')

/**
 * The source file that `name` stands for, or undefined for a package.
 * @param {string} from
 * @param {string} name
 */
function resolveImport(from, name) {
  if (!/^(\.|#shared\/)/.test(name)) return undefined
  const stem = name.startsWith('.') ? join(dirname(from), name) : join(ROOT, name.replace('#', 'src-'))
  return [`${stem}.ts`, join(stem, 'index.ts'), stem].find((path) => /\.(ts|vue)$/.test(path) && existsSync(path))
}

const imported = new Map()

/** @type {(path: string) => string[]} */
function importsOf(path) {
  if (!imported.has(path)) {
    const text = readFileSync(path, 'utf8').replace(/^<template>[^]*^<\/template>/m, '')
    const names = typescript.preProcessFile(text).importedFiles.map(({ fileName }) => fileName)
    imported.set(
      path,
      names.flatMap((name) => resolveImport(path, name) ?? []),
    )
  }
  return imported.get(path)
}

/**
 * The chain of imports that leads from `from` to `to`, if there is one.
 * @type {(from: string, to: string, seen?: Set<string>) => string[] | undefined}
 */
function chainOf(from, to, seen = new Set()) {
  if (from === to) return [to]
  if (seen.has(from)) return undefined
  seen.add(from)
  for (const next of importsOf(from)) {
    const rest = chainOf(next, to, seen)
    if (rest) return [from, ...rest]
  }
}

/**
 * `allowed` gives, for each folder, the other folders that it may import from. A file belongs to the deepest listed.
 * @param {Record<string, string[]>} allowed
 * @returns {import('eslint').Rule.RuleModule}
 */
export function importRule(allowed) {
  const deepestFirst = Object.keys(allowed).sort((a, b) => b.length - a.length)
  /** @param {string} path */
  const folderOf = (path) => deepestFirst.find((folder) => fromRoot(path).startsWith(`${folder}/`)) ?? fromRoot(path)
  return {
    create(context) {
      const { filename } = context
      const own = folderOf(filename)
      /** @param {{ source?: import('estree').Expression | null }} statement */
      function check({ source: node }) {
        if (node?.type !== 'Literal') return
        const target = resolveImport(filename, String(node.value))
        if (!target) return
        const other = folderOf(target)
        if (other !== own && !allowed[own]?.includes(other)) {
          context.report({ node, message: `${own} may not import from ${other}; see docs/architecture.md.` })
        }
        const cycle = chainOf(target, filename)
        if (cycle) context.report({ node, message: `This import closes a cycle: ${cycle.map(fromRoot).join(' → ')}.` })
      }
      return { 'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check }
    },
  }
}
