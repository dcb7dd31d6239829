// Runs a module of ours inside a Web Worker in a real browser, for the tests and benchmarks that need one.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Page } from '@playwright/test';
import { build } from 'vite';

/** Isolation gives the page the finer clock. */
const HEADERS = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

const ADAPTER = `onmessage = async ({ data: [name, args] }) => {
  try { postMessage({ result: await (await import('./entry.js'))[name](...args) }); }
  catch (error) { postMessage({ failure: String(error.stack ?? error) }); }
};`;

export type Files = Map<string, string | Uint8Array>;

/** Calls one of the module's exports. Arguments and results must survive JSON. */
export type Call = <Result>(name: string, ...args: unknown[]) => Promise<Result>;

export async function bundle(entry: string): Promise<Files> {
  const built = await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    build: {
      write: false,
      minify: false,
      modulePreload: false,
      rolldownOptions: { input: entry, preserveEntrySignatures: 'strict', output: { entryFileNames: 'entry.js' } },
    },
  });
  const outputs = [built].flat().flatMap((result) => ('output' in result ? result.output : []));
  return new Map(outputs.map((file) => [`/${file.fileName}`, file.type === 'chunk' ? file.code : file.source]));
}

/** Serves the files until the page closes. Playwright's own routing misses a worker that another worker starts. */
async function serve(page: Page, files: Files): Promise<string> {
  const server = createServer(({ url: path = '/' }, response) => {
    const type = path === '/' ? 'text/html' : path.endsWith('.wasm') ? 'application/wasm' : 'text/javascript';
    response.writeHead(200, { ...HEADERS, 'Content-Type': type });
    response.end(path === '/worker.js' ? ADAPTER : files.get(path));
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  page.once('close', () => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** Starts a fresh worker on a page, with the bundled module in it. */
export async function startWorker(page: Page, files: Files): Promise<Call> {
  await page.goto(await serve(page, files));
  const worker = await page.evaluateHandle(() => new Worker('/worker.js', { type: 'module' }));
  return async <Result>(name: string, ...args: unknown[]): Promise<Result> => {
    const reply = await worker.evaluate(
      (target, call) =>
        new Promise<string>((resolve) => {
          target.onmessage = ({ data }) => resolve(JSON.stringify(data));
          target.postMessage(JSON.parse(call));
        }),
      JSON.stringify([name, args]),
    );
    const { result, failure }: { result: Result; failure?: string } = JSON.parse(reply);
    if (failure !== undefined) throw new Error(failure);
    return result;
  };
}
