import { resolve } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';

const at = (path: string): string => resolve(import.meta.dirname, path);

/** The notices that the bundled libraries' licences ask for. */
const license = { fileName: 'licences.md' };

// Only what package.json lists under `dependencies` stays outside the bundles.
export default defineConfig({
  main: {
    build: {
      license,
      rolldownOptions: {
        input: {
          electron: at('src-main/hosts/electron/main.ts'),
          cli: at('src-main/hosts/cli/main.ts'),
          worker: at('src-main/service/workers/worker.ts'),
        },
        // Electron is known to start a worker from inside its archive only as CommonJS.
        output: { format: 'cjs' },
      },
    },
  },
  // A sandboxed preload must be one CommonJS file.
  preload: {
    build: {
      externalizeDeps: false,
      rolldownOptions: {
        input: { preload: at('src-main/hosts/electron/preload.ts') },
        output: { format: 'cjs' },
      },
    },
  },
  renderer: {
    root: at('src-renderer'),
    plugins: [vue()],
    build: { license, minify: true, rolldownOptions: { input: at('src-renderer/index.html') } },
  },
});
