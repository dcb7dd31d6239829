import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { networkInterfaces } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import sirv from 'sirv';
import { messageOf, quote, suggest, UnrollError } from '../engine/errors.ts';
import { packageFile } from './files.ts';
import { wholeNumber } from './options.ts';

/** Always the same, because the browser keeps saved projects by address. */
const DEFAULT_PORT = 5180;

export function serveCommand(): Command {
  return new Command('serve')
    .description('serve the app and print its address')
    .option('--port <number>', 'the port; 0 picks a free one', wholeNumber(65_535), DEFAULT_PORT)
    .option('--host <address>', 'the address to listen on; by default only this computer can connect', '127.0.0.1')
    .allowExcessArguments()
    .action(serve);
}

async function serve(
  { port, host }: { port: number; host: string },
  { args: [stray], parent }: Command,
): Promise<void> {
  // Being the default command, this is also where a mistyped one ends up.
  if (stray !== undefined) {
    const commands = parent?.commands.map((command) => command.name()) ?? [];
    throw new UnrollError(`There is no command ${quote(stray)}.${suggest(stray, commands) || ' See unroll --help.'}`);
  }
  const folder = packageFile('dist/app');
  if (!existsSync(join(folder, 'index.html'))) throw new UnrollError('The app has not been built. Run npm run build.');
  // sirv lists the folder once, here, and answers only for the files in that list.
  const server = createServer(
    sirv(folder, {
      etag: true,
      setHeaders(response) {
        response.setHeader('Cache-Control', 'no-cache');
        response.setHeader('X-Content-Type-Options', 'nosniff');
      },
    }),
  );
  await listen(server, port, host);
  const bound = server.address() as AddressInfo;
  console.log(urlOf(bound));
  console.error('Unroll is running. Open that address in a browser; press Ctrl-C to stop.');
  console.error(describeReach(bound));
}

function urlOf({ address, port }: Pick<AddressInfo, 'address' | 'port'>): string {
  return `http://${address.includes(':') ? `[${address}]` : address}:${port}/`;
}

/** Says who can open the app, and so the share links that are made in it. */
function describeReach({ address, port }: AddressInfo): string {
  if (address.startsWith('127.') || address === '::1') {
    return 'Only this computer can open it, or the share links made in it. To serve a class, add --host 0.0.0.0.';
  }
  if (address !== '0.0.0.0' && address !== '::') return 'Anyone who can reach that address can open it.';
  const urls = Object.values(networkInterfaces())
    .flatMap((addresses) => addresses ?? [])
    .filter(({ internal, family }) => !internal && family === 'IPv4')
    .map((own) => urlOf({ address: own.address, port }));
  if (urls.length === 0) return 'This computer is on no network, so nobody else can open it yet.';
  return `Anyone on your network can open it at ${urls.join(' or ')}. Open it there yourself to make share links.`;
}

function listen(server: Server, port: number, host: string): Promise<void> {
  return new Promise((resolve, reject) => {
    server.once('error', (error: NodeJS.ErrnoException) => {
      const reason = error.code === 'EADDRINUSE' ? 'it is in use. Choose another with --port' : messageOf(error);
      reject(new UnrollError(`Cannot listen on port ${port} of ${host}: ${reason}.`));
    });
    server.listen(port, host, resolve);
  });
}
