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
            group: [...new Set(group)],
            message: 'Imports point towards engine/ and src-shared/; see docs/architecture.md.',
          },
        ],
      },
    ],
  },
})
const ABOVE_FEATURES = [...folders('backend', 'hosts', 'src-renderer'), 'electron']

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
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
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
  forbidImports(['src-main/backend/**'], [...folders('hosts', 'src-renderer'), 'electron']),
)
