/** A SAX handler that touches every event, so that two parsers can be seen to report the same ones. */
export class Tally {
  objects = 0;
  arrays = 0;
  ends = 0;
  literals = 0;
  characters = 0;
  numberBits = 0;

  startObject(): void {
    this.objects++;
  }

  startArray(): void {
    this.arrays++;
  }

  endObject(): void {
    this.ends++;
  }

  endArray(): void {
    this.ends++;
  }

  key(key: string | symbol): void {
    this.characters += (key as string).length;
  }

  value(scalar: unknown): void {
    if (typeof scalar === "string") this.characters += scalar.length;
    else if (typeof scalar === "number") this.numberBits ^= scalar * 1024;
    else this.literals++;
  }
}

/** The tally that a parsed value's text should give. */
export function tallyOf(value: unknown, tally = new Tally()): Tally {
  if (typeof value !== "object" || value === null) {
    tally.value(value);
  } else if (Array.isArray(value)) {
    tally.startArray();
    for (const item of value) tallyOf(item, tally);
    tally.endArray();
  } else {
    tally.startObject();
    for (const [key, member] of Object.entries(value)) {
      tally.key(key);
      tallyOf(member, tally);
    }
    tally.endObject();
  }
  return tally;
}
