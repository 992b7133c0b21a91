// What the three servers share: one compiled decoder, and the answer to a body that it refuses.
import { type DecodeError, decoder, s, untrustedLimits } from "decant-json";

export const orders = decoder({
  as: s.object({
    customerId: s.int(),
    lines: s.array(s.object({ productCode: s.string(), quantity: s.optional(s.int(), 1) })),
  }),
  keys: "camel",
  limits: { ...untrustedLimits, totalBytes: 100_000 },
});

interface Refusal {
  status: 400 | 413;
  body: Pick<DecodeError, "code" | "pointer" | "message">;
}

export function refusal({ code, limit, pointer, message }: DecodeError): Refusal {
  return { status: limit === "totalBytes" ? 413 : 400, body: { code, pointer, message } };
}
