import { readdirSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, join, relative } from "node:path";
import { text } from "node:stream/consumers";
import { start } from "./processes.ts";

// From this date on, a Worker may generate code while it starts up, but not in a request.
const COMPATIBILITY_DATE = "2026-09-01";
const MODULE_TYPES: Record<string, string> = { ".js": "esModule", ".wasm": "wasm" };

/** The files of each build's dist/, and its bundles for workerd. */
function modulesIn(scratch: string): string[] {
  const builds = readdirSync(scratch).filter((name) => name === "ours" || name === "other");
  return builds.flatMap((build) =>
    readdirSync(join(scratch, build), { recursive: true, encoding: "utf8" })
      .filter((name) => (name.startsWith("dist") ? extname(name) in MODULE_TYPES : name.endsWith(".workerd.js")))
      .map((name) => `${build}/${name}`),
  );
}

/**
 * Writes a Worker that calls a bundle's `startUp(input)` at module level, as a real one makes its decoders there.
 * `handlers` is the source of its default export, in which `started` is the result. Gives the configuration file.
 */
export function configureWorkerd(file: string, input: unknown, handlers: string, sockets = ""): string {
  const scratch = dirname(dirname(file));
  writeFileSync(join(scratch, "input.json"), JSON.stringify(input));
  writeFileSync(
    join(scratch, "main.js"),
    `import input from "./input.json";
    import { startUp } from "./${relative(scratch, dirname(file))}/${basename(file)}";
    const started = await startUp(input);
    export default ${handlers};`,
  );
  const modules = ["main.js", "input.json", ...modulesIn(scratch)].map(
    (name) => `(name = "${name}", ${MODULE_TYPES[extname(name)] ?? "json"} = embed "${name}")`,
  );
  const config = join(scratch, "workerd.capnp");
  writeFileSync(
    config,
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (compatibilityDate = "${COMPATIBILITY_DATE}", modules = [${modules}]))],
      sockets = [${sockets}]
    );`,
  );
  return config;
}

/** Starts a bundled worker up in workerd, runs the function that this gives in a request, and gives its result as JSON. */
export async function inWorkerd(file: string, input: unknown, binary: string): Promise<string> {
  const config = configureWorkerd(file, input, "{ test: async () => console.log(JSON.stringify(await started())) }");
  const { child, finished } = start([binary, "test", config], ["ignore", "pipe", "pipe"]);
  const [output, log] = [child.stdout, child.stderr].map((stream) => (stream ? text(stream) : ""));
  await finished.catch(async (error) => {
    throw new Error(`${error.message}\n${await log}`);
  });
  return output;
}
