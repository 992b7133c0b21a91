// Shrinks a failing case. fast-check cannot do it well, since a document is drawn from its options, and Jazzer's
// cases do not come from fast-check at all.

function* shorterTexts(text: string): Generator<string> {
  for (const { 0: mark, 1: unit, 2: times, index } of text.matchAll(/«([^«»×]*)×(\d+)»/g)) {
    const fewer = [Number(times) >> 1, Number(times) - 1].filter((n) => n > 1).map((n) => `«${unit}×${n}»`);
    for (const other of ["", unit, ...fewer]) yield text.slice(0, index) + other + text.slice(index + mark.length);
  }
  const values =
    /"(?:[^"\\]|\\.)*"\s*:\s*(?:"(?:[^"\\]|\\.)*"|[-+.\w]+)\s*,?|"(?:[^"\\]|\\.)+"|\[[^[\]]*\]|\{[^{}]*\}/g;
  for (const { 0: found, index } of text.matchAll(values)) {
    const contents = found.slice(1, -1).replace(/^"[^"]*":/, "");
    for (const other of ["", "0", contents]) yield text.slice(0, index) + other + text.slice(index + found.length);
  }
  for (let size = text.length >> 1; size > 0; size = size > 12 ? size >> 1 : size - 1) {
    const stride = size > 12 || text.length > 400 ? size : 1;
    for (let from = 0; from < text.length; from += stride) yield text.slice(0, from) + text.slice(from + size);
  }
}

/** Required members, which shrinking must not remove. */
const NEEDED = new Set(["text", "kind", "of", "name", "names", "tag", "fields", "members"]);

const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

/** The shapes directly inside a shape. */
function partsOf({ of, members, fields }: Record<string, unknown>): unknown[] {
  const ofFields = [fields].flat().map((field) => isRecord(field) && field.of);
  return [of, members, ofFields].flat().filter(Boolean);
}

function* simpler(value: unknown, name?: string): Generator<unknown> {
  if (name === "text" && typeof value === "string") yield* shorterTexts(value);
  else if (Array.isArray(value)) {
    if (name === "sizes" && String(value) !== "1") yield [1];
    for (const index of value.keys()) yield value.toSpliced(index, 1);
    for (const [index, item] of value.entries()) for (const other of simpler(item)) yield value.with(index, other);
  } else if (isRecord(value)) {
    if (value.kind && value.kind !== "any" && name !== "rename") yield* [{ kind: "any" }, ...partsOf(value)];
    for (const [key, member] of Object.entries(value)) {
      const { [key]: _, ...others } = value;
      if (!NEEDED.has(key)) yield others;
      for (const other of simpler(member, key)) yield { ...value, [key]: other };
    }
  }
}

/** The simplest case found within the time for which `stillFails` holds. */
export async function shrink<Case>(
  failing: Case,
  stillFails: (other: Case) => Promise<boolean>,
  seconds = 20,
): Promise<Case> {
  const deadline = Date.now() + seconds * 1000;
  let best: Case = JSON.parse(JSON.stringify(failing));
  // After a success the search goes on from the same place, and it ends with a full round that finds nothing.
  for (let start = 0; ; ) {
    let index = 0;
    let found: Case | undefined;
    for (const candidate of simpler(best) as Generator<Case>) {
      if (index++ < start) continue;
      if (Date.now() > deadline) return best;
      if (!(await stillFails(candidate))) continue;
      found = candidate;
      break;
    }
    if (found === undefined && start === 0) return best;
    start = found === undefined ? 0 : index - 1;
    best = found ?? best;
  }
}
