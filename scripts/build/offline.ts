import { VitePWA } from 'vite-plugin-pwa';

export const offline = VitePWA({
  // app/shell/offline.ts registers the worker, and decides when a new one takes over.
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
    globPatterns: ['**/*.{html,js,css,woff2,json,csv,txt,svg,png,webp}'],
    maximumFileSizeToCacheInBytes: 8 * 2 ** 20,
    // The app is one page. Other pages in its folder are not ours to answer for.
    navigateFallback: null,
    ignoreURLParametersMatching: [/./],
    clientsClaim: true,
    inlineWorkboxRuntime: true,
    sourcemap: false,
  },
});
