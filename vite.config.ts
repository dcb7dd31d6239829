import react from '@vitejs/plugin-react';
import { defineConfig, type Rolldown } from 'vite';
import { offline } from './scripts/build/offline.ts';
import { contentSecurityPolicy } from './scripts/build/policy.ts';

/**
 * Puts all that an entry imports into a chunk of its own, which leaves the entry a stub. Chunks that load later then
 * never import an entry, which WebKit would evaluate a second time in a worker.
 */
const stubEntry: Rolldown.OutputOptions = {
  codeSplitting: {
    groups: [
      {
        debugName: 'start',
        tags: ['$initial'],
        name: (id, modules) => (modules.getModuleInfo(id)?.isEntry ? null : 'start'),
      },
      // Each worker is built by itself. Apart from our code, this large library comes out as one file for them all.
      { name: 'tensorflow', test: /node_modules[\\/]@tensorflow/ },
    ],
  },
};

export default defineConfig({
  base: './',
  plugins: [react(), contentSecurityPolicy, offline],
  // React Flow brings a stand-in for older Reacts.
  resolve: { alias: { 'react-compiler-runtime': 'react/compiler-runtime' } },
  worker: { format: 'es', rolldownOptions: { output: stubEntry } },
  build: {
    outDir: 'dist/app',
    chunkSizeWarningLimit: 1200,
    rolldownOptions: {
      output: stubEntry,
      onLog(level, log, report) {
        // This directive speaks to the React compiler, which has already run on the library that carries it.
        if (log.code !== 'MODULE_LEVEL_DIRECTIVE' || !log.message.includes('"use no memo"')) report(level, log);
      },
    },
  },
});
