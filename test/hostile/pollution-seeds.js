// What has to be made before `Object.prototype` is polluted, since neither fast-check nor zod could make it afterwards.
import fc from "fast-check";
import { z } from "zod";
import { useLibrary } from "../../fuzz/library.ts";
import { TARGETS } from "../../fuzz/targets/index.ts";

const drawn = Object.entries(TARGETS).flatMap(([name, { cases, check }]) =>
  fc.sample(cases, { seed: 1, numRuns: 8 }).map((given, index) => [`${name} ${index}`, () => check(given)]),
);

export function seededCases(library) {
  useLibrary(library);
  return drawn;
}

export const ZOD_SHAPES = {
  object: [
    z.object({
      user_id: z.int().min(1),
      mail: z.email().optional(),
      tags: z.array(z.string().max(3).regex(/a/)).default([]),
      sort: z.enum(["a", "b"]).nullable().catch("a"),
    }),
    '{"user_id":1,"mail":"a@example.com","tags":["a"],"sort":"c"}',
  ],
  tagged: [
    z.discriminatedUnion("t", [z.strictObject({ t: z.literal("a") }), z.looseObject({ t: z.literal("b") })]),
    '{"t":"b"}',
  ],
  others: [
    z.tuple([
      z.record(z.string(), z.boolean()),
      z.union([z.null(), z.object({ a_b: z.number() })]),
      z.string().transform(Number),
    ]),
    '[{"a":true},{"a_b":1},"2"]',
  ],
  refined: [z.lazy(() => z.object({ a_b: z.number() }).refine(({ a_b }) => a_b > 0)), '{"a_b":1}'],
};
