import { once } from 'node:events';
import { createServer } from 'node:http';
import { extname } from 'node:path';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** Serves the files of `bundle` on loopback, from memory. Port 0 takes any free port. */
export async function serve(files, port) {
  const server = createServer((request, response) => {
    const name = request.url.split('?')[0].slice(1) || 'index.html';
    const bytes = files.get(name);
    response.writeHead(bytes ? 200 : 404, {
      'Content-Type': `${(bytes && TYPES[extname(name)]) ?? 'text/plain'}; charset=utf-8`,
      'X-Content-Type-Options': 'nosniff',
      'Cache-Control': 'no-cache',
    });
    response.end(bytes ?? 'Not found\n');
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { server, url: `http://127.0.0.1:${server.address().port}/` };
}
