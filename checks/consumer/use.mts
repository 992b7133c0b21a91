// A user's program. It is compiled and run as it stands, and again as CommonJS under the name use.cts.
import assert from "node:assert/strict";
import { decode, decodeAsync, type Infer, s } from "decant-json";
import { get } from "decant-json/access";
import { decodeFile } from "decant-json/node";
import { tokenize } from "decant-json/stream-json";

const user = s.object({ userId: s.int() });

async function main(): Promise<void> {
  const one: Infer<typeof user> = decode('{"user_id":1}', { as: user, keys: "camel" });
  // @ts-expect-error: the result has its own type, and is not `any`
  assert.equal(one.user_id, undefined);
  assert.equal(get(one, "userId"), 1);
  assert.deepEqual(await decodeAsync(new Response("[1]")), [1]);
  assert.equal(typeof tokenize().pipe, "function");
  const ids: number[] = [];
  for await (const { userId } of decodeFile("users.json", { as: user, keys: "camel" })) ids.push(userId);
  console.log(ids.join());
}

main();
