// The plainest of file servers, for tests and benchmarks: no special headers, and the site under a sub-path.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const SUB_PATH = "/courses/fixed-income/";

/** @type {Record<string, string>} */
const MEDIA_TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".wasm": "application/wasm",
};

/**
 * @typedef {object} Site
 * @property {string} url
 * @property {string} folder what is served; changing it is a new deployment
 * @property {string[]} served the files sent so far
 * @property {() => Promise<void>} close
 */

/**
 * @param {string} folder
 * @returns {Promise<Site>}
 */
export async function serveFolder(folder) {
  const server = createServer(async (request, response) => {
    // Parsing resolves any `..`, so the path cannot leave the folder.
    const { pathname } = new URL(request.url ?? "", site.url);
    const file = pathname.slice(SUB_PATH.length) || "index.html";
    const body = pathname.startsWith(SUB_PATH) && (await readFile(join(site.folder, file)).catch(() => undefined));
    if (body) site.served.push(file);
    response.writeHead(body ? 200 : 404, { "content-type": MEDIA_TYPES[extname(file)] ?? "application/octet-stream" });
    response.end(body || undefined);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  /** @type {Site} */
  const site = {
    url: `http://127.0.0.1:${port}${SUB_PATH}`,
    folder,
    served: [],
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
  return site;
}
