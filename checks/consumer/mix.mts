// What one build makes must work with the other, in types and at run time.
import assert from "node:assert/strict";
import * as imported from "decant-json";
import required from "./required.cjs";

assert.notEqual(imported.decode, required.decode);
assert.deepEqual(Object.keys(required).sort(), Object.keys(imported).sort());

for (const [one, other] of [
  [imported, required],
  [required, imported],
]) {
  const table: imported.TokenTable<"id"> = new required.TokenTable(["id"]);
  const tokens = new one.TokenTable(["id"]);
  assert.deepEqual(other.decode('{"id":1}', { tokens }), { [tokens.tokens.id]: 1 });
  assert.equal(other.decode('"id"', { as: other.s.token(table) }), table.tokens.id);

  // A shape that passed only as a Standard Schema would not take the wire name, nor the exact integer.
  const as = other.s.array(
    one.s.object({ id: one.s.from("ID", one.s.bigint()), note: one.s.optional(other.s.string(), "") }),
  );
  assert.deepEqual(other.decode('[{"ID":9007199254740993}]', { as }), [{ id: 9007199254740993n, note: "" }]);

  assert.throws(() => one.decode("[1,"), other.DecodeError);
  assert.equal(new SyntaxError() instanceof other.DecodeError, false);
}
console.log("mixed");
