// Compiled by types.test.js and never run.

import { expectTypeOf } from "vitest";
import { type DecodeError, decode, type Issue, s } from "../../src/index.js";

const as = s.object({
  same: s.fallback(s.int(), 0),
  list: s.fallback(s.array(s.string()), []),
  other: s.fallback(s.enum(["on", "off"]), "unknown"),
  orNull: s.fallback(s.date(), null),
  made: s.fallback(s.array(s.int()), (error) => [error.path.length]),
  code: s.fallback(s.int(), (error) => error.issues.length > 1),
  word: s.fallback(s.enum(["on"]), () => "unknown" as const),
  error: s.fallback(s.int(), (error) => error),
  optional: s.fallback(s.optional(s.int()), 0),
});

expectTypeOf(decode("", { as, errors: "all", requireOk: true })).toEqualTypeOf<{
  same: number;
  list: string[];
  other: "on" | "off" | "unknown";
  orNull: Date | null;
  made: number[];
  code: number | boolean;
  word: "on" | "unknown";
  error: number | DecodeError;
  optional?: number;
}>();

expectTypeOf<DecodeError["issues"]>().toEqualTypeOf<readonly Issue[]>();

// @ts-expect-error: there is no such setting
decode("", { errors: "every" });
