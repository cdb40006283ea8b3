import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'

export default defineConfig({
  main: {
    build: {
      rolldownOptions: {
        input: { cli: 'src-main/hosts/cli/main.ts', worker: 'src-main/desk/worker.ts' },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [vue()],
    build: { minify: true, rolldownOptions: { input: 'src-renderer/index.html' } },
  },
})
