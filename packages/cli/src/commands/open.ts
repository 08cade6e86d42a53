import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream, existsSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, join } from 'node:path';
import { pipeline } from 'node:stream';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { cannot, UsageError } from '../failure.ts';
import { readSource, type InputFile } from '../files.ts';
import { note, stdout } from '../output.ts';

const HOST = '127.0.0.1';
// The browser keeps saved work by port, so the same one is tried first each time.
const USUAL_PORT = 4506;
// Any other name that leads here is another site's, made to point at this machine.
const OWN_HOST = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/i;
const HEADERS = {
  'X-Content-Type-Options': 'nosniff',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Frame-Options': 'DENY',
};
const BROWSER_OPENERS: Partial<Record<string, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

function handler(site: string, filePath: string, source: InputFile | undefined): RequestListener {
  // It lists the site's files once, and no request is ever made into a path.
  const serveSite = sirv(site, { etag: true, maxAge: 0 });
  return (request, response) => {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    // The page asks for no ranges, and sirv throws on a malformed one.
    delete request.headers.range;
    if (!OWN_HOST.test(request.headers.host ?? '')) {
      response.writeHead(403).end(`xdray answers only as ${HOST} or localhost\n`);
    } else if (request.method !== 'GET' && request.method !== 'HEAD') {
      response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    } else if (source && request.url === `/${filePath}`) {
      response.setHeader('Content-Type', 'application/octet-stream');
      response.setHeader('Cache-Control', 'no-store');
      const content = source.path ? createReadStream(source.path) : source.blob.stream();
      // A failure ends the response, which is how the page learns of it.
      pipeline(content, response, () => {});
    } else {
      serveSite(request, response);
    }
  };
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, HOST), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    throw cannot(`listen on port ${port}`, error);
  }
}

function launchBrowser(url: string): void {
  const [command, ...rest] = BROWSER_OPENERS[process.platform] ?? ['xdg-open'];
  spawn(command!, [...rest, url], { stdio: 'ignore', detached: true })
    .on('error', () => note('no browser could be started; open the address yourself'))
    .unref();
}

export async function open(file: string | undefined, options: { port?: number }): Promise<void> {
  const source = file === undefined ? undefined : await readSource(file);
  const site = fileURLToPath(new URL(/* @vite-ignore */ '../site', import.meta.url));
  if (!existsSync(join(site, 'index.html')))
    throw new UsageError(`the page is not in ${site}; run "npm run build"`);
  const filePath = `file/${randomUUID()}`;
  const server = createServer(handler(site, filePath, source));
  const port = await (options.port === undefined
    ? listen(server, USUAL_PORT).catch(() => listen(server, 0))
    : listen(server, options.port));

  const name = encodeURIComponent(basename(source?.path ?? 'input'));
  const url = `http://${HOST}:${port}/${source ? `?open=${filePath}&name=${name}` : ''}`;
  stdout.line(url);
  note('serving the page; press Ctrl-C to stop');
  if (stdout.isTerminal) launchBrowser(url);
}
