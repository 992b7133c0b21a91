// What the three servers share: one compiled decoder, and the answer to a body that it refuses.
import { type DecodeError, decoder, type Problem, s, untrustedLimits } from "decant-json";

export const orders = decoder({
  as: s.object({
    customerId: s.int(),
    lines: s.array(s.object({ productCode: s.string(), quantity: s.optional(s.int(), 1) })),
  }),
  keys: "camel",
  limits: { ...untrustedLimits, totalBytes: 100_000 },
});

export const PROBLEM_TYPE = "application/problem+json";

/** Clients spell their keys in snake case, so a missing field is named that way too. */
export const problemFor = (error: DecodeError): Problem => error.toProblem({ keys: "snake" });
