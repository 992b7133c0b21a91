// Duplicates, collisions, unknown keys and new tokens are decided here, for every entry point.
import { quote } from "../errors.js";
import type { TokenTable } from "../keys/token-table.js";
import { type Context, type Frame, Key, type Node, NoFastPath, Rule } from "../model/model.js";
import type { Settings } from "../options/settings.js";
import type { Wording } from "../options/wording.js";
import type { UnknownKeys } from "../shape/types.js";
import { SKIP, SkippingHandler } from "./skipping.js";

/** How the keys of one container are named. */
export interface Naming {
  convert: Settings["convert"];
  tokens: TokenTable | undefined;
  /** For keys that `tokens` lacks. */
  unknownKeys: UnknownKeys | undefined;
  keyCollisions: Settings["keyCollisions"];
}

/** V8 hashes a longer string by its length alone, so a table of many takes quadratic time. */
export const MAX_HASHED = 16_383;
const MAX_LONG_KEYS = 256;

export const isLongKey = ({ wire, text }: Key): boolean => wire.length > MAX_HASHED || text.length > MAX_HASHED;

/** Bounds the long keys of one object. Call it before `frame.currentKey` goes into any table. */
export function countLongKey(frame: Frame, context: Context): void {
  if (!isLongKey(frame.currentKey)) return;
  const notes = frame.openNotes();
  notes.longKeys ??= new Set();
  if (notes.longKeys.add(frame.currentKey.wire).size <= MAX_LONG_KEYS) return;
  context.fail({
    code: "LIMIT",
    limit: "objectKeys",
    problem: `An object has more than ${MAX_LONG_KEYS} keys of over ${MAX_HASHED} characters`,
    advice: "The JavaScript engine takes quadratic time to store them.",
  });
}

/**
 * If a key got its token while its object was open, an earlier duplicate is stored under the string. Deletes that one.
 */
export function dropStringKeyed(target: object, { name, text }: Key): void {
  if (name !== text && Object.hasOwn(target, text)) Reflect.deleteProperty(target, text);
}

/** The `keys` function threw for this member. Gives the key that stands for it, whose value is passed over. */
export function reportKeyError(frame: Frame, wire: string, error: unknown, context: Context): Key {
  frame.currentKey = new Key(wire, frame.keyTable, SKIP);
  frame.currentKey.rule = Rule.Drop;
  context.reportThrown('The "keys" function', error);
  return frame.currentKey;
}

/** The base class of the handlers that apply the key policy to an object's members. */
export abstract class KeyPolicyHandler extends SkippingHandler {
  constructor(protected readonly naming: Naming) {
    super();
  }

  /** Whether the object already has a member of this key's name. */
  protected abstract has(frame: Frame, key: Key): boolean;

  /** Sets the name of a key that is not a declared field. Returns `false` if a token may replace that name later. */
  protected name(key: Key, text: string = this.naming.convert?.(key.wire) ?? key.wire): boolean {
    const { tokens } = this.naming;
    const token = tokens?.find(text);
    key.text = text;
    key.name = token ?? text;
    // The table may learn the name later, so its absence is never cached.
    if (tokens !== undefined && token === undefined) key.rule = Rule.AwaitToken;
    return key.rule === Rule.Keep;
  }

  override member(frame: Frame, context: Context): Node {
    if (frame.count >= context.settings.limits.objectKeys) context.exceed("objectKeys");
    if (!this.admit(frame, context)) return SKIP;
    countLongKey(frame, context);
    return frame.currentKey.node;
  }

  /** Whether to keep the member `frame.currentKey`. */
  protected admit(frame: Frame, context: Context): boolean {
    const { currentKey } = frame;
    const rule = currentKey.rule === Rule.AwaitToken ? this.seekToken(currentKey, context) : currentKey.rule;
    if (context.settings.duplicateKeys !== "last" && rule === Rule.Keep) countLongKey(frame, context);
    // An uncached key is described anew if it repeats, perhaps with a token by then, so the handler must see it.
    if (currentKey.rule === Rule.AwaitToken && !currentKey.isCached) frame.fastPathId = NoFastPath.Frame;
    if (rule === Rule.Keep) return this.claim(frame, currentKey, context);
    if (rule === Rule.Reject) {
      context.reportIssue({
        code: "UNKNOWN_KEY",
        problem: `Unknown key ${quote(currentKey.wire)}`,
        advice: this.advise(currentKey, context.settings.wording),
      });
    } else if (context.settings.duplicateKeys === "reject") admitUnstoredKey(frame, context);
    return false;
  }

  protected advise(_unknown: Key, wording: Wording): string | undefined {
    return `${wording.offers("unknownKeys") ? "Set" : "In the shape, set"} unknownKeys to "keep" or "drop" to allow it.`;
  }

  private seekToken(key: Key, context: Context): Rule {
    const { unknownKeys } = this.naming;
    const tokens = this.naming.tokens as TokenTable;
    let token = tokens.find(key.text);
    if (token === undefined) {
      if (unknownKeys !== "intern") {
        return unknownKeys === "reject" ? Rule.Reject : unknownKeys === "drop" ? Rule.Drop : Rule.Keep;
      }
      token = makeToken(tokens, key.text, context);
      if (token === undefined) return Rule.Drop;
    }
    key.name = token;
    key.rule = Rule.Keep;
    return Rule.Keep;
  }

  /**
   * Applies `duplicateKeys` and `keyCollisions`, and returns whether to store the member. The first spelling seen for a
   * name takes the fast path, which records nothing. So a stored name that is not in `notes.spellings` came in that
   * spelling. Any other spelling is recorded there, and turns the fast path off for this object.
   */
  private claim(frame: Frame, key: Key, context: Context): boolean {
    const { wire, text } = key;
    const { duplicateKeys } = context.settings;
    const { keyCollisions } = this.naming;
    const { firstSpellings } = frame.keyTable;
    const firstSpelling =
      firstSpellings === null ? wire : key.fastPathId === NoFastPath.Key ? firstSpellings.get(text) : wire;
    if (firstSpelling === wire && duplicateKeys === "last" && frame.notes?.spellings === undefined) return true;

    const storedSpelling = this.has(frame, key) ? (frame.notes?.spellings?.get(text) ?? firstSpelling) : undefined;
    const isRepeat = storedSpelling === wire || frame.notes?.wires?.has(wire);
    if (isRepeat && !allowsRepeat(wire, context)) return false;
    const collides = storedSpelling !== undefined && storedSpelling !== wire;
    if (collides) {
      if (keyCollisions === "reject") {
        context.reportIssue({
          code: "KEY_COLLISION",
          problem: `The keys ${quote(storedSpelling)} and ${quote(wire)} both become ${quote(text)}`,
          advice: adviseOnCollision(context.settings.wording),
        });
        return false;
      }
      if (duplicateKeys !== "last") wiresOf(frame).add(storedSpelling).add(wire);
      if (keyCollisions === "first") return false;
    }
    if (collides || firstSpelling !== wire) this.noteSpelling(frame, key);
    return true;
  }

  protected noteSpelling(frame: Frame, key: Key): void {
    const notes = frame.openNotes();
    notes.spellings ??= new Map();
    notes.spellings.set(key.text, key.wire);
    frame.fastPathId = NoFastPath.Frame;
  }
}

function adviseOnCollision(wording: Wording): string {
  return wording.offers("keyCollisions")
    ? 'Use rename or verbatim to keep both, or set keyCollisions to "first" or "last".'
    : `Use ${wording.option("rename")} to give one of them another name.`;
}

function wiresOf(frame: Frame): Set<string> {
  const notes = frame.openNotes();
  notes.wires ??= new Set();
  return notes.wires;
}

/** Applies `duplicateKeys` to `frame.currentKey`, whose value the object does not hold. Returns whether to read it. */
export function admitUnstoredKey(frame: Frame, context: Context): boolean {
  countLongKey(frame, context);
  const wires = wiresOf(frame);
  const { wire } = frame.currentKey;
  if (wires.has(wire)) return allowsRepeat(wire, context);
  if (wires.size >= context.settings.limits.objectKeys) context.exceed("objectKeys");
  wires.add(wire);
  return true;
}

export function allowsRepeat(wire: string, context: Context): boolean {
  const { duplicateKeys } = context.settings;
  if (duplicateKeys === "reject")
    context.reportIssue({ code: "DUPLICATE_KEY", problem: `The key ${quote(wire)} comes twice` });
  return duplicateKeys === "last";
}

function makeToken(tokens: TokenTable, name: string, context: Context): ReturnType<TokenTable["find"]> {
  if (context.newTokens >= context.settings.limits.newTokens) context.exceed("newTokens");
  try {
    const token = tokens.intern(name);
    context.newTokens++;
    return token;
  } catch (error) {
    if (tokens.find(name) === undefined) {
      const problem = (error as Error).message.slice(0, -1);
      const advice = 'Use a TokenTable with a higher limit, or unknownKeys: "keep".';
      context.fail({ code: "LIMIT", limit: "newTokens", problem, advice });
    }
    context.newTokens++;
    context.reportThrown("onCreate", error);
    return undefined;
  }
}
