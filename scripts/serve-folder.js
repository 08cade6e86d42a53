// Serves a built site as a plain static host would: FOLDER PORT [SUB_PATH].
import { createServer } from 'node:http';
import sirv from 'sirv';

const [folder, port, base = '/'] = process.argv.slice(2);
const serve = sirv(folder, { dev: true });
// Answers that come late, each by its own time, show up a test that does not wait for the page.
const mostDelayMs = Number(process.env.XDRAY_TEST_DELAY ?? 0);

createServer((request, response) => {
  if (!request.url.startsWith(base)) return void response.writeHead(404).end();
  request.url = request.url.slice(base.length - 1);
  setTimeout(() => serve(request, response), Math.random() * mostDelayMs);
}).listen(Number(port), '127.0.0.1');
