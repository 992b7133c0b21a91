import assert from "node:assert/strict";
import { sValidator } from "@hono/standard-validator";
import { decoder, s } from "decant-json";
import { Hono } from "hono";
import { testClient } from "hono/testing";

const order = s.object({ customerId: s.int({ min: 1 }), placedAt: s.date() });
const page = s.object({ pageSize: s.optional(s.int({ quoted: true, max: 100 }), 20) });

const app = new Hono()
  .post("/orders", sValidator("json", decoder({ as: order, keys: "camel" })), (context) => {
    const { customerId, placedAt } = context.req.valid("json");
    return context.json({ next: customerId + 1, year: placedAt.getUTCFullYear() });
  })
  .get("/orders", sValidator("query", page), (context) => context.json(context.req.valid("query").pageSize + 1));

const { orders } = testClient(app);

const accepted = await orders.$post({ json: { customer_id: 7, placed_at: "2024-05-01T09:30:00Z" } });
assert.deepEqual(await accepted.json(), { next: 8, year: 2024 });

// @ts-expect-error: the id is a number
const refused = await orders.$post({ json: { customer_id: "7", placed_at: "soon" } });
assert.equal(refused.status, 400);
const { error } = (await refused.json()) as unknown as { error: { path: string[] }[] };
assert.deepEqual(
  error.map(({ path }) => path),
  [["customer_id"], ["placed_at"]],
);

assert.equal(await (await app.request("/orders?pageSize=50")).json(), 51);
assert.equal(await (await app.request("/orders")).json(), 21);
assert.equal((await app.request("/orders?pageSize=500")).status, 400);
