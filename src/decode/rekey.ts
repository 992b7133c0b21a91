import { eventPlan } from "../parse/events.js";
import { Intake } from "../parse/intake.js";
import { type Listener, Token } from "../parse/reader.js";
import { Run } from "../parse/run.js";
import type { Key } from "../plan/model.js";
import type { RekeyOptions } from "../plan/options.js";
import { cachePlans } from "../plan/plan-cache.js";
import { TEXT_OPTIONS } from "../plan/settings.js";
import { ByteList } from "../scan/byte-list.js";
import { encodeUtf8 } from "../scan/utf8.js";

/** A key's name as JSON bytes, worked out once. */
export function encodeName(key: Key): Uint8Array {
  if (key.encoded === null) {
    const json = JSON.stringify(key.text);
    key.encoded = encodeUtf8(json, new Uint8Array(3 * json.length));
  }
  return key.encoded;
}

const planFor = cachePlans([...TEXT_OPTIONS, "signal", "onProgress"], (settings) => {
  for (const name of ["duplicateKeys", "keyCollisions"] as const) {
    if (settings[name] !== "first") continue;
    throw new TypeError(`Rekeying copies every member, so the option "${name}" cannot be "first".`);
  }
  return eventPlan(settings, "none");
});

/** Copies JSON and changes only its keys. Write to `intake`, and `take` the output after each write. */
export class Rekeyer implements Listener {
  readonly intake: Intake;
  private readonly run: Run;
  private readonly output = new ByteList();
  /** The offset up to which the input is in the output. */
  private copied = 0;

  constructor(options: RekeyOptions | undefined) {
    this.run = new Run(planFor(options), undefined, true);
    this.run.listener = this;
    this.intake = new Intake(this.run);
  }

  /** The output so far, as UTF-8, without the start of a key that may yet change. */
  take(): Uint8Array<ArrayBuffer> {
    const { run, output } = this;
    const held = run.token === Token.Key ? Math.max(this.copied - run.tokenOffset, 0) : 0;
    if (held === output.length) return new Uint8Array(0);
    const ready = output.store.slice(0, output.length - held);
    output.store.copyWithin(0, ready.length, output.length);
    output.length = held;
    return ready;
  }

  key(key: Key): boolean {
    if (key.text === key.wire) return false;
    const { run, output } = this;
    const start = run.tokenOffset;
    if (start >= this.copied) output.append(this.copied - run.base, run.at);
    else output.length -= this.copied - start;
    const name = encodeName(key);
    output.append(0, name.length, name);
    this.copied = run.base + run.position;
    return false;
  }

  leaveWindow(): void {
    const { base, position } = this.run;
    this.output.append(this.copied - base, position);
    this.copied = base + position;
  }

  open(): boolean {
    return false;
  }

  value(): void {}

  close(): void {}

  endDocument(): void {}

  dropLine(): void {}
}
