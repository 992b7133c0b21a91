import { Spacing } from "../kernel/abi.js";
import { CopyEngine } from "../kernel/copy-engine.js";
import type { Key } from "../model/model.js";
import { CALL_OPTIONS, TEXT_OPTIONS } from "../options/table.js";
import type { RekeyOptions } from "../options/types.js";
import { type Listener, type TokenView, Unfinished } from "../parse/cursor.js";
import { type Copier, CopyDriver } from "../parse/kernel/copy-driver.js";
import { eventPlan } from "../parse/outputs/events.js";
import { TextParser } from "../parse/text-parser.js";
import { cachePlans } from "../plan/plan-cache.js";
import { ByteList } from "../scan/byte-list.js";
import { encodeUtf8 } from "../scan/utf8.js";

/** A key's name as JSON bytes, cached on the key. */
export function encodeName(key: Key): Uint8Array {
  if (key.encoded === null) {
    const json = JSON.stringify(key.text);
    key.encoded = encodeUtf8(json, new Uint8Array(3 * json.length));
  }
  return key.encoded;
}

/** A copy can skip nothing, so there is no `onError` and no `events`. */
const REKEY_OPTIONS = /* @__PURE__ */ /* @__PURE__ */ TEXT_OPTIONS.concat(CALL_OPTIONS).filter(
  (name) => name !== "onError" && name !== "events",
);

const planFor = /* @__PURE__ */ cachePlans(REKEY_OPTIONS, (settings) => {
  for (const name of ["duplicateKeys", "keyCollisions"] as const) {
    if (settings[name] !== "first") continue;
    throw new TypeError(`Rekeying copies every member, so the option "${name}" cannot be "first".`);
  }
  return { plan: eventPlan(settings, "none"), engine: CopyEngine.create(settings, Spacing.AsWritten, encodeName) };
});

/** Copies JSON and changes only its keys. Write to `parser`, and `take` the output after each write. */
export class Rekeyer implements Listener, Copier {
  readonly endDocument = undefined;
  readonly dropDocument = undefined;
  readonly takeLines = undefined;
  readonly parser: TextParser;
  readonly acceptsLines = false;
  private readonly token: TokenView;
  private readonly output = new ByteList();
  /** The input before this offset has been copied to the output. */
  private copied = 0;

  constructor(options: RekeyOptions | undefined) {
    const { plan, engine } = planFor(options);
    this.parser = new TextParser(plan, "stream");
    this.parser.listen(this, undefined, engine && new CopyDriver(engine, this));
    this.token = this.parser.token;
  }

  /** The output so far, as UTF-8. An unfinished key is held back, since it may be renamed. */
  take(): Uint8Array<ArrayBuffer> {
    const { token, output } = this;
    const held = token.unfinished === Unfinished.Key ? Math.max(this.copied - token.tokenOffset, 0) : 0;
    if (held === output.length) return new Uint8Array(0);
    const ready = output.store.slice(0, output.length - held);
    output.store.copyWithin(0, ready.length, output.length);
    output.length = held;
    return ready;
  }

  key(key: Key): boolean {
    if (key.text === key.wire) return false;
    const { token, output } = this;
    const start = token.tokenOffset;
    if (start >= this.copied) output.addRange(this.copied - token.base, token.tokenStart);
    else output.length -= this.copied - start;
    const name = encodeName(key);
    output.addRange(0, name.length, name);
    this.copied = token.offset;
    return false;
  }

  prepareCopy(): boolean {
    return true;
  }

  takeCopy(from: number, to: number): void {
    const { token, output } = this;
    output.addRange(this.copied - token.base, token.tokenStart);
    output.addRange(from, to);
    this.copied = token.offset;
  }

  leaveWindow(): void {
    const { base, position } = this.token;
    this.output.addRange(this.copied - base, position);
    this.copied = base + position;
  }

  open(): boolean {
    return false;
  }

  value(): void {}

  close(): void {}
}
