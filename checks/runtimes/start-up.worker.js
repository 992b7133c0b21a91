// The entry for `workerd test` that uses, in a request, what was made while the Worker started.
import { stats } from "./count-work.js";

const { decode, decoder, s } = await import("../../dist/workerd.js");

const row = s.object({ userId: s.int(), tags: s.record(s.object({ name: s.string() })) });
const rows = decoder({ as: s.array(row), keys: "camel" });

// Decoded now, but with nothing in it, so no reader of its values has been needed yet.
const byName = { as: s.record(s.object({ id: s.int() })) };
decode("{}".padEnd(3000), byName);

const compiledAtStartUp = stats.compiled;

export default {
  async test() {
    const text = JSON.stringify(Array.from({ length: 500 }, (_, id) => ({ user_id: id, tags: { a: { name: "b" } } })));
    const before = stats.builtBytes;
    const last = (await rows.decodeAsync(new Response(text))).at(-1);
    const shareBuilt = (stats.builtBytes - before) / text.length;
    const late = decode('{"a":{"id":1}}', byName);
    const fresh = decode(text, { as: [{ userId: s.int() }], keys: "camel" })[1].userId;
    console.log(JSON.stringify({ last, late, fresh, shareBuilt, compiledAtStartUp, refused: stats.refused }));
  },
};
