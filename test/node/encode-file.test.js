import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import * as zlib from "node:zlib";
import { describe, expect, it } from "vitest";
import { decodeFile, encodeFile } from "../../src/node/index.js";
import { saveFile } from "../support/streams.js";

const OLD = '["old"]';
const isWindows = process.platform === "win32";
const hasZstd = zlib.zstdDecompressSync !== undefined;

const read = (path) => fs.readFileSync(path, "utf8");
const rows = Array.from({ length: 20_000 }, (_, id) => ({ id, name: `é${id}` }));

/** An existing file with this name, alone in its folder. */
function target(name = "out.json") {
  const saved = saveFile(OLD);
  const path = join(dirname(saved), name);
  fs.renameSync(saved, path);
  return path;
}

function expectUntouched(path) {
  expect(read(path)).toBe(OLD);
  expect(fs.readdirSync(dirname(path))).toHaveLength(1);
}

/** Node's arguments for a script that has `encodeFile`, `path`, and `items(count)`, which gives random text. */
function argumentsFor(path, script) {
  const source = `
    import { randomBytes } from "node:crypto";
    import { encodeFile } from ${JSON.stringify(new URL("../../dist/node.js", import.meta.url).href)};
    const path = ${JSON.stringify(path)};
    function* items(count) { while (count-- > 0) yield randomBytes(500).toString("hex"); }
    ${script}`;
  return ["--input-type=module", "-e", source];
}

describe("encodeFile", () => {
  it("rewrites the file that it reads, envelope and all", async () => {
    const path = saveFile(JSON.stringify({ type: "list", rows, bbox: [1, 2] }));
    const items = decodeFile(path, { at: "rows[*]", envelope: true });
    await encodeFile(pathToFileURL(path), items, { at: "rows[*]", envelope: () => items.envelope, indent: 1 });
    expect(read(path) === JSON.stringify({ type: "list", rows, bbox: [1, 2] }, null, 1)).toBe(true);
    expect(fs.readdirSync(dirname(path))).toHaveLength(1);
  });

  it("takes its compression and its format from the name", async () => {
    const [gzipped, lines] = [target("a.JSON.GZ"), target("a.jsonl.gz")];
    await Promise.all([encodeFile(gzipped, rows), encodeFile(lines, [1, 2])]);
    expect(`${zlib.gunzipSync(fs.readFileSync(gzipped))}` === JSON.stringify(rows)).toBe(true);
    expect(`${zlib.gunzipSync(fs.readFileSync(lines))}`).toBe("1\n2\n");
    await encodeFile(lines, [1, 2], { format: "json" });
    expect(`${zlib.gunzipSync(fs.readFileSync(lines))}`).toBe("[1,2]");
  });

  it(hasZstd ? "writes zstd" : "says that this Node has no zstd", async () => {
    const path = target("a.json.zst");
    if (hasZstd) {
      await encodeFile(path, rows);
      expect(`${zlib.zstdDecompressSync(fs.readFileSync(path))}` === JSON.stringify(rows)).toBe(true);
    } else {
      await expect(encodeFile(path, rows)).rejects.toThrow("needs zstd");
      expectUntouched(path);
    }
  });

  it.skipIf(isWindows)("keeps the target's permissions, and writes through a link", async () => {
    const path = target();
    fs.chmodSync(path, 0o640);
    fs.symlinkSync("out.json", `${path}.link`);
    await encodeFile(`${path}.link`, [1]);
    expect([read(path), fs.statSync(path).mode & 0o777]).toEqual(["[1]", 0o640]);
    expect(fs.lstatSync(`${path}.link`).isSymbolicLink()).toBe(true);
  });

  it.skipIf(isWindows)("writes a named pipe directly", async () => {
    const path = `${target()}.pipe`;
    spawnSync("mkfifo", [path]);
    const [text] = await Promise.all([fs.promises.readFile(path, "utf8"), encodeFile(path, rows)]);
    expect(text === JSON.stringify(rows)).toBe(true);
    expect(fs.statSync(path).isFIFO()).toBe(true);
  });

  it("releases the items if the file cannot be opened", async () => {
    const folder = dirname(target());
    for (const path of [join(folder, "missing", "a.json"), folder]) {
      const items = Readable.from([1]);
      await expect(encodeFile(path, items)).rejects.toThrow(folder);
      expect(items.destroyed).toBe(true);
    }
    await expect(encodeFile(1, [])).rejects.toThrow("The path must be a string or a file URL, not 1.");
  });

  it("leaves no listener on the process", async () => {
    const count = () => ["exit", "SIGINT", "SIGTERM"].map((event) => process.listenerCount(event));
    const before = count();
    await Promise.allSettled([encodeFile(target(), [1]), encodeFile(target(), [NaN])]);
    expect(count()).toEqual(before);
  });
});

describe.each(["out.json", "out.json.gz"])("%s stays as it was", (name) => {
  function* rowsAndThen(act) {
    yield* rows;
    act();
  }

  it.each([new Error("The source failed."), undefined])("when the source throws %s", async (thrown) => {
    const path = target(name);
    const items = rowsAndThen(() => {
      throw thrown;
    });
    await expect(encodeFile(path, items)).rejects.toThrow(thrown?.message);
    expectUntouched(path);
  });

  it("when an item does not fit", async () => {
    const path = target(name);
    await expect(encodeFile(path, [...rows, NaN])).rejects.toThrow("JSON cannot express NaN at /20000.");
    expectUntouched(path);
  });

  it("when the call is aborted, even after the last item", async () => {
    const path = target(name);
    const reason = new Error("Enough.");
    for (const when of [(abort) => abort(), queueMicrotask, setImmediate]) {
      const controller = new AbortController();
      const items = rowsAndThen(() => when(() => controller.abort(reason)));
      await expect(encodeFile(path, items, { signal: controller.signal })).rejects.toBe(reason);
      expectUntouched(path);
    }
  });

  it.skipIf(isWindows)("when there is no room, even while the source waits", () => {
    const path = target(name);
    const script = `
      async function* stalling() { yield* items(200); await new Promise(() => {}); }
      for (const source of [items(Infinity), stalling()]) {
        await encodeFile(path, source).catch((error) => console.log(error.code));
      }`;
    // A limit on a file's size makes a write fail part-way, as a full disk does.
    const limited = ["-c", 'ulimit -f 20 && exec "$0" "$@"', process.execPath];
    expect(spawnSync("sh", [...limited, ...argumentsFor(path, script)], { encoding: "utf8" })).toMatchObject({
      stdout: "EFBIG\nEFBIG\n",
      stderr: "",
    });
    expectUntouched(path);
  });

  it.skipIf(isWindows).each([
    ["SIGINT", "", [null, "SIGINT"]],
    ["SIGTERM", "", [null, "SIGTERM"]],
    ["SIGINT", 'process.on("SIGINT", () => process.exit(7));', [7, null]],
  ])("when %s comes (%#)", async (signal, prelude, ending) => {
    const path = target(name);
    const script = `${prelude}
      function* endless() { yield* items(500); console.log("writing"); yield* items(500_000); }
      await encodeFile(path, endless());`;
    const child = spawn(process.execPath, argumentsFor(path, script), { stdio: ["ignore", "pipe", "inherit"] });
    await once(child.stdout, "data");
    expect(fs.readdirSync(dirname(path))).toHaveLength(2);
    child.kill(signal);
    expect(await once(child, "exit")).toEqual(ending);
    expectUntouched(path);
  });
});

it.skipIf(isWindows)("encodeFile goes on after a signal that the program handles", () => {
  const path = target();
  const script = `
    async function* interrupted() {
      yield 1;
      const alive = setInterval(() => {}, 1000);
      await new Promise((resolve) => process.once("SIGHUP", resolve).kill(process.pid, "SIGHUP"));
      clearInterval(alive);
      yield 2;
    }
    await encodeFile(path, interrupted());`;
  expect(spawnSync(process.execPath, argumentsFor(path, script)).status).toBe(0);
  expect(read(path)).toBe("[1,2]");
});
