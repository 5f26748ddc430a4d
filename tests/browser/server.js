// A plain static host that serves dist/ from a sub-path, with no special headers.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";

export const SUB_PATH = "/courses/opt-101/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** Starts the host on a free port of this machine. */
export async function serve() {
  const server = createServer(async (request, response) => {
    const name = new URL(request.url, "http://host").pathname.slice(SUB_PATH.length) || "index.html";
    const file = new URL(`../../dist/${name}`, import.meta.url);
    const body = request.url.startsWith(SUB_PATH) && (await readFile(file).catch(() => null));
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" });
    response.end(body || "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => server.close().closeAllConnections();
  return { address: `http://127.0.0.1:${server.address().port}${SUB_PATH}`, close };
}
