import { get } from 'node:http';
import { beforeAll, expect, it } from 'vitest';
import { builtCommand, serve } from './command.ts';

const { folder, script, write, xdray } = builtCommand();
beforeAll(() => void write('dist/site/index.html', '<title>page</title>'));

/** Unlike `fetch`, this sends the path and the Host header as they are given. */
const statusOf = ({ hostname, port }, path, headers = {}) =>
  new Promise((resolve, reject) => {
    const request = get({ hostname, port, path, headers }, (response) =>
      resolve(response.resume().statusCode),
    );
    request.on('error', reject);
  });

it('serves the page, and the file at a path that differs each time', async () => {
  write('a & b.bin', 'payload');
  const [url, other] = await Promise.all([1, 2].map(() => serve(script, ['a & b.bin'], folder)));
  const path = url.searchParams.get('open');
  expect([url.hostname, url.searchParams.get('name')]).toEqual(['127.0.0.1', 'a & b.bin']);
  expect(await (await fetch(url)).text()).toBe('<title>page</title>');
  expect(await (await fetch(new URL(path, url))).text()).toBe('payload');
  expect(await statusOf(other, `/${path}`)).toBe(404);
});

it('serves nothing outside the page, and under no other name', async () => {
  const url = await serve(script, [], folder);
  for (const path of ['/../../parcel.x', '/..%2f..%2fparcel.x', '/%2e%2e/cli/xdray.js', '/%'])
    expect(await statusOf(url, path)).toBe(404);
  expect(await statusOf(url, '/', { host: 'other.example' })).toBe(403);
  expect(await statusOf(url, '/', { host: `localhost:${url.port}`, range: 'bytes=9-1' })).toBe(200);
});

it('says when the port is taken', async () => {
  const { port } = await serve(script, [], folder);
  const { status, stderr } = xdray(`open --port ${port}`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/address already in use/)]);
});
