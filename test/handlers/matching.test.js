// Which key fills which field, and which is a tag.
import { describe } from "vitest";
import { s } from "../../src/index.js";
import { make } from "../support/samples.js";
import { fails, gives } from "../support/ways.js";

const keys = "camel";

describe("a field spelt with an acronym", () => {
  class User {
    userID = 0;
    imageURLs = [];
  }
  const user = make(User, { userID: 1, imageURLs: ["u"] });
  const text = '{"user_id":1,"image_urls":["u"]}';
  gives("is converted too", text, { as: User, keys }, user);
  gives(
    "by a function as well",
    '{"userid":1}',
    { as: User, keys: (key) => key.toLowerCase() },
    make(User, { userID: 1 }),
  );
  gives("but not into another word", '{"xserID":1}', { as: User, keys: (key) => key.slice(1) }, new User());
  gives("only under keys", text, { as: User }, new User());
  gives("not under verbatim", text, { as: User, keys, verbatim: "$" }, new User());
  const both = s.object({ userID: s.optional(s.int()), userId: s.optional(s.int()) });
  gives("is the last choice", text, { as: both, keys }, { userId: 1 });
  gives("in s.keyed", text, { as: s.keyed({ userID: s.int() }), keys }, { kind: "userID", value: 1 });
  gives("as a tag", '{"type_id":"a"}', { as: s.tagged("typeID", { a: {} }), keys }, { typeID: "a" });
  fails("gets advice", '{"user_id":1▸}', { as: s.object({ userID: s.int() }) }, "MISSING_FIELD", "", /keys: "camel"/);
});

describe("a tag named by its wire key", () => {
  class Click {
    eventType = "";
    x = 0;
  }
  const tagged = (click, field = "event_type") => ({ as: [s.tagged(field, { click })], keys });
  const text = '[{"event_type":"click","x":1},{"event_type":"click","x":1},{"x":1,"event_type":"click"}]';
  const thrice = (value) => [value, value, value];
  gives("fills a class's field", text, tagged(Click), thrice(make(Click, { eventType: "click", x: 1 })));
  gives("fills a declared field", text, tagged(s.object({ eventType: s.string() })), thrice({ eventType: "click" }));
  gives("keeps its name where none is declared", text, tagged(s.object({})), thrice({ event_type: "click" }));
  const from = s.object({ kind: s.from("event_type", s.string()) });
  gives("fills s.from under its other name", text, tagged(from, "eventType"), thrice({ kind: "click" }));
  const renamed = { ...tagged(s.object({})), rename: { event_type: "kind" } };
  gives("is still the tag when it is renamed", text, renamed, thrice({ event_type: "click" }));
});

describe("a key renamed away", () => {
  const rename = { id: "legacyId", uuid: "id" };
  for (const text of ['{"id":"old","uuid":"u"}', '{"uuid":"u","id":"old"}']) {
    gives(`fills no field in ${text}`, text, { as: s.object({ id: s.string() }), rename }, { id: "u" });
    gives(`is no tag in ${text}`, text, { as: s.tagged("id", { u: s.object({}) }), rename }, { id: "u" });
  }
  const as = s.object({ id: s.optional(s.string()) });
  gives("is kept under its new name", '{"id":"old"}', { as, rename, unknownKeys: "keep" }, { legacyId: "old" });
  gives("is not renamed under verbatim", '{"id":"old"}', { as, rename, verbatim: "$" }, { id: "old" });
  fails("is explained", '{"id":"old"▸}', { as: { id: s.string() }, rename }, "MISSING_FIELD", "", /is renamed/);
});

describe("s.choose as a variant", () => {
  const circle = s.object({ r: s.int() });
  const options = { as: s.tagged("kind", { circle: s.choose(() => circle) }), unknownKeys: "reject" };
  gives("knows the tag", '{"r":1,"kind":"circle"}', options, { kind: "circle", r: 1 });
  fails("refuses other keys", '{"kind":"circle",▸"z":1}', options, "UNKNOWN_KEY", "/z");
});
