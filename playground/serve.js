// Builds the library, then serves the playground on loopback. PORT chooses the port.
import { execSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

const HOST = "127.0.0.1";
const USUAL_PORT = 4680;
const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };

const root = fileURLToPath(new URL("..", import.meta.url));

function build() {
  // Installing builds too, through the "prepare" script.
  const command = existsSync(join(root, "node_modules/rolldown")) ? "npm run --silent build" : "npm ci --include=dev";
  try {
    execSync(command, { cwd: root, stdio: "inherit" });
  } catch {
    throw new Error(`"${command}" failed.`);
  }
}

/** The files are read once and looked up by name, so no request ever reaches the disk. */
function readFolder(folder, prefix) {
  return readdirSync(join(root, folder), { recursive: true })
    .filter((name) => extname(name) in TYPES)
    .map((name) => [
      prefix + name.replaceAll("\\", "/"),
      { type: TYPES[extname(name)], body: readFileSync(join(root, folder, name)) },
    ]);
}

function answer(files, request, response) {
  const [path] = request.url.split("?");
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

async function serve(chosenPort) {
  if (chosenPort && !(/^\d+$/.test(chosenPort) && Number(chosenPort) <= 65535)) {
    throw new Error(`PORT must be a number from 0 to 65535, not "${chosenPort}".`);
  }
  build();
  const files = new Map([...readFolder("playground/page", "/"), ...readFolder("dist", "/dist/")]);
  const server = createServer((request, response) => answer(files, request, response));
  const listen = (port) => once(server.listen(port, HOST), "listening");
  await (chosenPort ? listen(Number(chosenPort)) : listen(USUAL_PORT).catch(() => listen(0)));
  console.log(`The playground is at http://${HOST}:${server.address().port}/ (Ctrl+C stops it).`);
}

await serve(process.env.PORT).catch((error) => {
  console.error(`The playground cannot start: ${error.message}`);
  process.exitCode = 1;
});
