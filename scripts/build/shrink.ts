// Build steps that keep the download small. bench/size.ts measures their effect.
import type { Plugin } from 'vite';

/** KaTeX lists each font in three formats, and every browser that runs Unroll takes the first. */
const onlyWoff2: Plugin = {
  name: 'only-woff2',
  enforce: 'pre',
  transform: {
    filter: { id: /katex.*\.css$/ },
    handler: (css) => ({ code: css.replace(/,\s*url\([^)]+\.(woff|ttf)\) format\([^)]+\)/g, ''), map: null }),
  },
};

const TRIMS = [
  { file: /@xyflow\/react\/dist\/index\.js$/, trim: withPureComponents },
  { file: /lucide-react\/dist\/esm\/icons\//, trim: withoutKeys },
  { file: /@radix-ui\/react-collection\/dist\/index\.mjs$/, trim: withoutClassNames },
];

/**
 * Helps the bundler drop library code that the app never calls. If a release stops matching these patterns, the script
 * only grows, which bench/size.ts shows.
 */
const dropUnused: Plugin = {
  name: 'drop-unused',
  apply: 'build',
  transform: {
    filter: { id: TRIMS.map(({ file }) => file) },
    handler: (code, id) => ({ code: TRIMS.find(({ file }) => file.test(id))?.trim(code), map: null }),
  },
};

/** Naming a component and wrapping it in `memo` look like side effects, which keep the minimap and the rest alive. */
function withPureComponents(code: string): string {
  const memo = /\bmemo as (\w+)/.exec(code)?.[1] ?? 'memo';
  return code.replace(/\b\w+\.displayName=`\w+`/g, '0').replaceAll(`=${memo}(`, `=/* @__PURE__ */${memo}(`);
}

/** Each stroke of an icon has a random React key, which does not compress. The strokes never change their order. */
function withoutKeys(code: string): string {
  return code.replace(/,\s*key: "\w+"/g, '');
}

/** A class that names itself in a static block looks like a side effect, which keeps a large unused one alive. */
function withoutClassNames(code: string): string {
  return code.replace(/static \{\s*__name\(this, "\w+"\);\s*\}/g, '');
}

const TRAINING_WORKER = "new URL('../../workers/training.ts', import.meta.url)";

/**
 * Vite builds each worker apart, so the first screen would fetch the compiler and the cells twice. Built with the page,
 * the training worker shares them.
 */
const shareWithTrainingWorker: Plugin = {
  name: 'share-with-training-worker',
  apply: 'build',
  enforce: 'pre',
  transform: {
    filter: { id: /app\/training\/connection\.ts$|vite\/preload-helper/ },
    handler(code, id) {
      if (id.includes('preload-helper')) {
        // Vite wraps each `import()` in a helper that needs a document, which a worker lacks.
        const start = /function preload\((\w+)[^)]*\) ?\{/;
        if (!start.test(code)) this.error("Vite's preload helper has changed. Update shareWithTrainingWorker.");
        return { code: code.replace(start, "$& if (typeof document === 'undefined') return $1();"), map: null };
      }
      const chunk = this.emitFile({ type: 'chunk', id: 'workers/training.ts', name: 'training' });
      return { code: code.replace(TRAINING_WORKER, `import.meta.ROLLUP_FILE_URL_${chunk}`), map: null };
    },
  },
};

export const shrink = [onlyWoff2, dropUnused, shareWithTrainingWorker];
