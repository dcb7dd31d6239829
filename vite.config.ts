import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { offline } from './scripts/build/offline.ts';
import { contentSecurityPolicy } from './scripts/build/policy.ts';
import { shrink } from './scripts/build/shrink.ts';

export default defineConfig({
  base: './',
  plugins: [react(), shrink, contentSecurityPolicy, offline],
  // React Flow brings a stand-in for older Reacts.
  resolve: { alias: { 'react-compiler-runtime': 'react/compiler-runtime' } },
  worker: { format: 'es' },
  build: {
    outDir: 'dist/app',
    chunkSizeWarningLimit: 1200,
    rolldownOptions: {
      onLog(level, log, report) {
        // This directive speaks to the React compiler, which has already run on the library that carries it.
        if (log.code !== 'MODULE_LEVEL_DIRECTIVE' || !log.message.includes('"use no memo"')) report(level, log);
      },
    },
  },
});
