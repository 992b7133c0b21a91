// Compiles the page, and serves it with the built library on loopback. PORT chooses the port.
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";

const HOST = "127.0.0.1";
const DEFAULT_PORT = 4680;
const TYPES: Record<string, string> = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };

/** The page's script, and its worker's. */
const SCRIPTS = ["main", "worker/main"];

interface File {
  type: string;
  body: string | Buffer;
}

const root = fileURLToPath(new URL("..", import.meta.url));

/** The library stays outside the bundle, so that the page runs the very files that are published. */
async function compile(script: string): Promise<[string, File]> {
  const external = ["decant-json", /\/dist\/infer\.js$/];
  const paths = (id: string) => (id === "decant-json" ? "/dist/index.js" : "/dist/infer.js");
  const input = join(root, "playground/page", `${script}.ts`);
  const { output } = await build({ input, external, write: false, output: { paths } });
  return [`/${script}.js`, { type: TYPES[".js"], body: output[0].code }];
}

/** The files are read once and looked up by name, so no request ever reaches the disk. */
function readFolder(folder: string, prefix: string): [string, File][] {
  return readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => extname(name) in TYPES)
    .map((name) => [
      prefix + name.replaceAll("\\", "/"),
      { type: TYPES[extname(name)], body: readFileSync(join(root, folder, name)) },
    ]);
}

function answer(files: ReadonlyMap<string, File>, request: IncomingMessage, response: ServerResponse): void {
  const [path] = (request.url ?? "/").split("?");
  const file = files.get(path === "/" ? "/index.html" : path);
  if (request.method !== "GET" && request.method !== "HEAD") response.writeHead(405, { allow: "GET, HEAD" }).end();
  else if (file === undefined) response.writeHead(404).end();
  else {
    response.writeHead(200, {
      "content-type": `${file.type}; charset=utf-8`,
      "cache-control": "no-store",
      "x-content-type-options": "nosniff",
    });
    response.end(file.body);
  }
}

async function serve(chosenPort: string | undefined): Promise<void> {
  if (chosenPort && !(/^\d+$/.test(chosenPort) && Number(chosenPort) <= 65535)) {
    throw new Error(`PORT must be a number from 0 to 65535, not "${chosenPort}".`);
  }
  const scripts = await Promise.all(SCRIPTS.map(compile));
  const files = new Map([...scripts, ...readFolder("playground/page", "/"), ...readFolder("dist", "/dist/")]);
  const server = createServer((request, response) => answer(files, request, response));
  const listen = (port: number) => once(server.listen(port, HOST), "listening");
  await (chosenPort ? listen(Number(chosenPort)) : listen(DEFAULT_PORT).catch(() => listen(0)));
  console.log(`The playground is at http://${HOST}:${(server.address() as AddressInfo).port}/ (Ctrl+C stops it).`);
}

await serve(process.env.PORT).catch((error: Error) => {
  console.error(`The playground cannot start: ${error.message}`);
  process.exitCode = 1;
});
