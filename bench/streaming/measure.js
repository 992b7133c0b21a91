import { inChild } from "../harness/child.js";
import { inRoundOrder } from "../harness/timing.js";
import { COMMANDS, runCommand } from "./commands.js";
import { expectedDigest } from "./files.js";
import { READERS } from "./readers.js";

const READ_FILE = new URL("read-file.js", import.meta.url);

export const contenderOf = (id) => COMMANDS[id] ?? READERS[id];

async function readOnce(id, { path, count }, { scratch }, withDigest) {
  if (id in COMMANDS) return runCommand(COMMANDS[id], path, withDigest);
  const measured = await inChild(READ_FILE, { reader: id, path, withDigest }, { scratch });
  if (measured.count !== count) throw new Error(`gave ${measured.count} items of ${count}`);
  return measured;
}

/**
 * Has each contender read a file once a round, after an untimed pass that compares every item if `checksItems`.
 * Gives the `runs` of those that were right, by id, and the `failures` of the rest.
 */
export async function measureFile(ids, file, { rounds, checksItems, scratch }) {
  const runs = new Map(ids.map((id) => [id, []]));
  const failures = [];
  const attempt = (id, work) =>
    work().catch((error) => {
      runs.delete(id);
      failures.push(`${contenderOf(id).label}: ${error.message}`);
    });
  for (const id of checksItems ? ids : []) {
    await attempt(id, async () => {
      const { digest } = await readOnce(id, file, { scratch }, true);
      if (digest !== expectedDigest(file, contenderOf(id))) throw new Error("gave items that differ from the file's");
    });
  }
  for (let round = 0; round < rounds; round++) {
    for (const id of inRoundOrder([...runs.keys()], round)) {
      await attempt(id, async () => runs.get(id).push(await readOnce(id, file, { scratch })));
    }
  }
  return { runs, failures };
}
