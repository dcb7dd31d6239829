import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

/** The kernels are WebAssembly written at run time. KaTeX and CodeMirror write styles into the page. */
const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** In the built page only, since the development server injects scripts of its own. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(/<meta charset.*>/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`),
};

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
  { file: /zod\/v4\/classic\/schemas\.js$/, trim: withoutJsonSchema },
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

/** Every zod schema can describe itself as JSON Schema. Only scripts/schema.ts asks, and it is not bundled. */
function withoutJsonSchema(code: string): string {
  return code
    .replace(/^ *inst\._zod\.processJSONSchema = .*;$/gm, '')
    .replace(/create(To|Standard)JSONSchemaMethod\([^)]*\)/g, 'undefined');
}

/**
 * Lesson files are checked with the whole of zod, and projects with zod/mini. The bundler never divides a module, so a
 * core shared by the two would bring all that lessons use into the first screen. This gives them a copy of their own.
 */
const separateZodCore: Plugin = {
  name: 'separate-zod-core',
  apply: 'build',
  enforce: 'pre',
  resolveId: {
    filter: { id: /^\.\.?\/.*\.js$/ },
    async handler(source, importer) {
      if (!importer || !/\/zod\/v4\/(classic\/|.*\?whole$)/.test(importer)) return;
      const found = await this.resolve(source, importer.replace('?whole', ''));
      return found && /\/zod\/v4\/(core|locales)\//.test(found.id) ? { ...found, id: `${found.id}?whole` } : found;
    },
  },
};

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

const offline = VitePWA({
  // app/offline/register.ts registers the worker, and decides when a new one takes over.
  injectRegister: false,
  registerType: 'prompt',
  includeManifestIcons: false,
  manifest: {
    name: 'Unroll',
    short_name: 'Unroll',
    description: 'Wire a recurrent network, train it in your browser, and watch its states.',
    theme_color: '#4353d9',
    background_color: '#ffffff',
    icons: [
      { src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' },
      { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
      { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
    ],
  },
  workbox: {
    globPatterns: ['**/*.{html,js,css,woff2,json,csv,txt,svg,png}'],
    maximumFileSizeToCacheInBytes: 8 * 2 ** 20,
    // The app is one page. Other pages in its folder are not ours to answer for.
    navigateFallback: null,
    ignoreURLParametersMatching: [/./],
    clientsClaim: true,
    inlineWorkboxRuntime: true,
    sourcemap: false,
  },
});

export default defineConfig({
  base: './',
  plugins: [react(), onlyWoff2, dropUnused, separateZodCore, shareWithTrainingWorker, contentSecurityPolicy, offline],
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
