import { readdirSync } from 'node:fs'
import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import { defineConfig } from 'eslint/config'
import typescript from 'typescript-eslint'

const NODE_AND_ELECTRON = ['node:*', 'electron', 'better-sqlite3']
const folders = (...names) => names.map((name) => `**/${name}/**`)
const forbidImports = (files, group) => ({
  files,
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            group: [...new Set(group), '!\\#shared/**'],
            message: 'Imports point towards engine/ and src-shared/; see docs/architecture.md.',
          },
        ],
      },
    ],
  },
})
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
const ABOVE_FEATURES = [...folders('operations', 'threads', 'backend', 'hosts', 'src-renderer'), 'electron']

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
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-syntax': FORBIDDEN_SYNTAX,
      'vue/no-restricted-syntax': FORBIDDEN_SYNTAX,
    },
  },
  forbidImports(['src-shared/**'], [...folders('src-main', 'src-renderer'), ...NODE_AND_ELECTRON, 'vue']),
  forbidImports(['src-renderer/**'], [...folders('src-main'), ...NODE_AND_ELECTRON]),
  forbidImports(
    ['src-main/engine/**'],
    [...ABOVE_FEATURES, ...folders('import', 'session', 'lab', 'export', 'files'), ...NODE_AND_ELECTRON],
  ),
  forbidImports(['src-main/import/**'], [...ABOVE_FEATURES, ...folders('session', 'lab', 'export')]),
  forbidImports(['src-main/session/**'], [...ABOVE_FEATURES, ...folders('import', 'lab', 'export')]),
  forbidImports(['src-main/lab/**'], [...ABOVE_FEATURES, ...folders('import', 'session', 'export')]),
  forbidImports(['src-main/export/**'], [...ABOVE_FEATURES, ...folders('import', 'session', 'lab')]),
  forbidImports(['src-main/{operations,threads}/**'], [...folders('backend', 'hosts', 'src-renderer'), 'electron']),
  forbidImports(
    ['src-main/hosts/**'],
    ['../**/engine/**', '../**/session/**', '../**/lab/**', '../**/import/**', ...folders('src-renderer')],
  ),
  forbidImports(['src-main/backend/**'], [...folders('hosts', 'src-renderer'), 'electron']),
)
