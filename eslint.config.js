import { readdirSync } from 'node:fs'
import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import { defineConfig } from 'eslint/config'
import typescript from 'typescript-eslint'
import { importRule } from './scripts/import-rule.js'

const main = (...names) => ['src-shared', ...names.map((name) => `src-main/${name}`)]
const FEATURES = ['engine', 'files', 'import', 'session', 'lab', 'export']
/** The table in docs/architecture.md says the same in words. */
const MAY_IMPORT = {
  'src-shared': [],
  'src-main/engine': main(),
  'src-main/files': main(),
  'src-main/threads': main('files'),
  'src-main/import': main('engine', 'files'),
  'src-main/session': main('engine', 'files'),
  'src-main/lab': main('engine', 'files'),
  'src-main/export': main('engine', 'files'),
  'src-main/operations': main(...FEATURES, 'threads'),
  'src-main/backend': main(...FEATURES.filter((name) => name !== 'session'), 'threads', 'operations'),
  'src-main/hosts': main('files', 'lab', 'export', 'threads', 'operations', 'backend'),
  'src-renderer': ['src-shared'],
}
const forbidImports = (files, ...group) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ group, message: 'See docs/architecture.md.' }] }] },
})
const NODE_AND_ELECTRON = ['node:*', 'electron', 'better-sqlite3']
const SCREENS = ['shell', 'sessions', 'setup', 'desk', 'ledger', 'lab', 'import', 'export'].map(
  (name) => `../${name}/**`,
)
const MECHANISM_NAMES = readdirSync(new URL('src-main/engine/mechanisms', import.meta.url), { withFileTypes: true })
  .map(({ name }) => name.replace('.ts', ''))
  .filter((name) => !['index', 'mechanism'].includes(name))
const IS_NAME = `[value=/^(${MECHANISM_NAMES.join('|')})$/]`
const COMPARISON = 'BinaryExpression[operator=/^[!=]==$/]'
const FORBIDDEN_SYNTAX = [
  'error',
  {
    selector: `:matches(${COMPARISON}, SwitchCase, ArrayExpression) > Literal${IS_NAME}, ${COMPARISON} > Identifier[name=DEFAULT_MECHANISM]`,
    message: "Read the mechanism's facts or events, not its name; see docs/architecture.md.",
  },
  { selector: 'TSAsExpression > TSNeverKeyword', message: 'Keep the type instead of casting it away.' },
]

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results'] },
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs['flat/essential'],
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: typescript.parser } } },
  // The type checker knows each file's globals better than the linter does.
  {
    rules: {
      'no-undef': 'off',
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      'vue/no-v-html': 'error',
    },
  },
  {
    files: ['src-*/**/*.{ts,vue}'],
    plugins: { opm: { rules: { imports: importRule(MAY_IMPORT) } } },
    rules: {
      'opm/imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-syntax': FORBIDDEN_SYNTAX,
      'vue/no-restricted-syntax': FORBIDDEN_SYNTAX,
    },
  },
  forbidImports(['src-main/!(hosts)/**'], 'electron'),
  forbidImports(['src-main/engine/**', 'src-shared/**'], ...NODE_AND_ELECTRON, 'vue'),
  forbidImports(['src-renderer/**'], ...NODE_AND_ELECTRON),
  forbidImports(['src-renderer/ui/**'], ...NODE_AND_ELECTRON, ...SCREENS),
)
