// Serves a built site as a plain static host would: FOLDER PORT [SUB_PATH].
import { createServer } from 'node:http';
import sirv from 'sirv';

const [folder, port, base = '/'] = process.argv.slice(2);
const serve = sirv(folder, { dev: true });

createServer((request, response) => {
  if (!request.url.startsWith(base)) return void response.writeHead(404).end();
  request.url = request.url.slice(base.length - 1);
  serve(request, response);
}).listen(Number(port), '127.0.0.1');
