import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import type { Plugin } from 'vite'
import { SECURITY_HEADERS } from './src-main/hosts/page.ts'

/** The shim declares `__dirname` in any chunk that mentions it, even one with its own, which then fails to parse. */
const withoutCommonJsShim: Plugin = {
  name: 'without-commonjs-shim',
  configResolved({ plugins }) {
    delete plugins.find(({ name }) => name === 'vite:esm-shim')?.renderChunk
  },
}

/** Swapping a module would leave Pinia with the store that the old code made. A reload keeps the open session. */
const reloadingOnScripts: Plugin = {
  name: 'reloading-on-scripts',
  hotUpdate({ file, modules }) {
    if (!file.endsWith('.ts') || modules.length === 0) return
    this.environment.hot.send({ type: 'full-reload' })
    return []
  },
}

/** For `npm run dev`, where Vite injects the styles. The rest holds, so what the policy forbids shows at once. */
const developmentPolicy = SECURITY_HEADERS['Content-Security-Policy'].replace('style-src', "$& 'unsafe-inline'")

/** scripts/notices.js turns this list of the bundled packages into the licence notices. */
const license = { fileName: 'bundled.json' }

export default defineConfig({
  main: {
    plugins: [withoutCommonJsShim],
    define: { __dirname: 'import.meta.dirname', __filename: 'import.meta.filename' },
    build: {
      license,
      rolldownOptions: {
        input: {
          electron: 'src-main/hosts/electron/main.ts',
          cli: 'src-main/hosts/cli/main.ts',
          library: 'src-main/hosts/library/index.ts',
          worker: 'src-main/backend/worker.ts',
        },
        // One folder, which src-main/hosts/built-files.ts counts on.
        output: { chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    build: {
      // A sandboxed preload script is one CommonJS file that requires nothing but Electron.
      rolldownOptions: {
        input: { preload: 'src-main/hosts/electron/preload.ts' },
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [vue(), reloadingOnScripts],
    server: { headers: { 'Content-Security-Policy': developmentPolicy } },
    build: {
      license,
      minify: true,
      // The content security policy allows no inlined font.
      assetsInlineLimit: 0,
      // The page loads from the disk, not over a network.
      chunkSizeWarningLimit: 2000,
      rolldownOptions: { input: 'src-renderer/index.html' },
    },
  },
})
