/** A SAX handler that touches every event, so that two parsers can be seen to report the same ones. */
export class EventCounts {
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

/** The counts that a parsed value's text should give. */
export function countsOf(value: unknown, counts = new EventCounts()): EventCounts {
  if (typeof value !== "object" || value === null) {
    counts.value(value);
  } else if (Array.isArray(value)) {
    counts.startArray();
    for (const item of value) countsOf(item, counts);
    counts.endArray();
  } else {
    counts.startObject();
    for (const [key, member] of Object.entries(value)) {
      counts.key(key);
      countsOf(member, counts);
    }
    counts.endObject();
  }
  return counts;
}
