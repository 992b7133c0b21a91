// The entry point whose optional peer is zod. Like use.mts, it is also compiled as CommonJS.
import assert from "node:assert/strict";
import { encode } from "decant-json";
import { fromZod } from "decant-json/zod";
import * as z from "zod";
import required from "./required.cjs";

const as = fromZod(z.object({ user_id: z.int().brand<"Id">(), e_mail: z.email() }), { keys: "camel" });

// As an ES module, this gives one build's shape to the other.
const user = required.decode('{"e_mail":"ada@example.com","user_id":7}', { as });
const id: number & z.$brand<"Id"> = user.userId;
assert.throws(() => required.decode('{"e_mail":"ada","user_id":7}', { as }), { code: "INVALID", pointer: "/e_mail" });
console.log(id, encode(user, { as }));
