// What the three servers share: one compiled decoder, and the answer to a body that it refuses.
import { decoder, s } from "decant-json";

export const orders = decoder({
  as: s.object({
    customerId: s.int(),
    lines: s.array(s.object({ productCode: s.string(), quantity: s.optional(s.int(), 1) })),
  }),
  keys: "camel",
  limits: { totalBytes: 100_000, depth: 16 },
});

export function refusal({ code, limit, pointer, message }) {
  return { status: limit === "totalBytes" ? 413 : 400, body: { code, pointer, message } };
}
