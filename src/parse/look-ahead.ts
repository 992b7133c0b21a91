// Shapes that depend on what lies ahead: the value is read once to decide, and then again from its captured bytes.
// A look-ahead inside another notes all that the ones inside it will ask, so no byte is read more than a few times.
import {
  type ChooseDetour,
  Container,
  type Context,
  type Frame,
  Key,
  NOTHING,
  Node,
  type Probe,
  Storage,
  type TaggedDetour,
} from "../plan/model.js";
import { NO_TABLE, SKIP, SkippingHandler, skippingNode } from "../plan/skipping.js";
import { chooseVariant, isTagKey, refuseUntagged, TAG_VALUE } from "../plan/tags.js";
import { pushFrame } from "./pass.js";
import { learnPattern, matchesPattern } from "./patterns.js";
import type { Capture, Foresight, Reader } from "./reader.js";

/** Half of what a `Map` can hold. */
const MOST_NOTED = 2 ** 23;

function foresightOf(reader: Reader): Foresight {
  reader.foresight ??= { tags: new Map(), plains: new Map() };
  return reader.foresight;
}

function tagsAhead(reader: Reader, { field, convert }: TaggedDetour): Map<number, unknown> {
  const { tags } = foresightOf(reader);
  const name = `${convert === null} ${field}`;
  if (!tags.has(name)) tags.set(name, new Map());
  return tags.get(name) as Map<number, unknown>;
}

/** Whether the reader is inside bytes that a look-ahead has been over. If not, the old notes are dropped. */
function isNested(reader: Reader): boolean {
  if (reader.base + reader.position < reader.seenUntil) return true;
  reader.foresight = null;
  return false;
}

function markSeen(reader: Reader): void {
  reader.seenUntil = Math.max(reader.seenUntil, reader.base + reader.position);
}

export function enterChoice(reader: Reader, { plain, pick }: ChooseDetour): Node {
  const known = isNested(reader) ? reader.foresight?.plains.get(reader.base + reader.position) : undefined;
  if (known !== undefined) return pick(known, reader);
  reader.beginCapture();
  reader.wrap({
    finish(value) {
      const node = pick(value, reader);
      if (node === SKIP) return NOTHING;
      markSeen(reader);
      return reader.rewind(node);
    },
  });
  return plain;
}

export function rememberPlain(reader: Reader): void {
  const offset = reader.base + reader.position;
  const { plains } = foresightOf(reader);
  reader.wrap({
    finish(value) {
      if (plains.size < MOST_NOTED) plains.set(offset, value);
      return value;
    },
  });
}

/** The variant for an object that starts as one of its kind did before, or else `otherwise`. */
export function enterKnown(reader: Reader, openings: Key[], otherwise: Node): Node {
  for (let index = 0; index < openings.length; index++) {
    if (matchesPattern(openings[index], reader.position)) return enterOpening(reader, openings[index]);
  }
  return otherwise;
}

export function enterTagged(reader: Reader, detour: TaggedDetour): Node {
  const known = enterKnown(reader, detour.openings, SKIP);
  if (known !== SKIP) return known;
  detour.probe ??= makeProbe(detour);
  const { shallow, deep } = detour.probe;
  let probe = shallow;
  if (isNested(reader)) {
    const tag = tagsAhead(reader, detour).get(reader.base + reader.position);
    const variant = tag === undefined ? tag : detour.variants.get(String(tag));
    if (variant !== undefined) return variant;
    probe = deep;
  }
  reader.beginCapture();
  return probe;
}

/** Tells the loop that the object is open, and the reader after its first member. */
export const PAST_TAG: Node = new Node("nothing", []);

/** The opening's bytes hold the tag, so where its field would take it as it is, it need not be read again. */
function enterOpening(reader: Reader, { node, wire, text, size }: Key): Node {
  const container = node.object;
  const { depth, objectKeys } = reader.settings.limits;
  if (container?.storage !== Storage.Fields || reader.frame.depth >= depth || objectKeys === 0) return node;
  const key = container.table.start.next;
  if (key.trust !== container.trust || key.wire !== wire || key.node.skipped !== text) return node;
  const frame = pushFrame(reader.frame, container);
  frame.key = key;
  frame.slots[key.slot] = text;
  frame.count = 1;
  reader.frame = frame;
  reader.position += size;
  return PAST_TAG;
}

/** Passes over an object and reads only its tag. */
class TagReader extends SkippingHandler {
  tagNode: Node = TAG_VALUE;
  otherNode: Node = SKIP;

  constructor(protected readonly detour: TaggedDetour) {
    super();
  }

  override describe(key: Key): boolean {
    key.node = isTagKey(this.detour, key.wire) ? this.tagNode : this.otherNode;
    return true;
  }

  override member(frame: Frame): Node {
    return frame.key.node;
  }

  override element(): Node {
    return this.otherNode;
  }
}

/** At the tag, goes back to the brace with the variant's node. */
class TagSeeker extends TagReader {
  override add(frame: Frame, tag: unknown, pass: Context): void {
    const reader = pass as Reader;
    const variant = chooseVariant(this.detour, tag, reader);
    if (variant === SKIP) return;
    if (frame.count > 0) markSeen(reader);
    else if (typeof tag === "string") this.learnOpening(reader, frame.key.wire, tag, variant);
    reader.frame = frame.parent;
    reader.rewind(variant);
  }

  private learnOpening(reader: Reader, wire: string, tag: string, variant: Node): void {
    const start = (reader.capture as Capture).offset - reader.base;
    // A pattern must hold only bytes that are valid in every input, and no zero.
    if (start < 0 || reader.isLenient || reader.settings.jsonc) return;
    const { openings } = this.detour;
    const opening = new Key(wire, null, variant);
    opening.text = tag;
    learnPattern(opening, start, reader.position - start);
    const known = openings.findIndex((one) => one.node === variant);
    openings[known < 0 ? openings.length : known] = opening;
  }

  override close(_frame: Frame, pass: Context): unknown {
    return refuseUntagged(this.detour, pass);
  }
}

/** Notes the tag of every object that has one. */
class TagSurveyor extends TagReader {
  override open(frame: Frame, pass: Context): void {
    frame.target = (pass as Reader).tokenOffset;
  }

  override add(frame: Frame, tag: unknown, pass: Context): void {
    const tags = tagsAhead(pass as Reader, this.detour);
    if (tags.size < MOST_NOTED && !tags.has(frame.target as number)) tags.set(frame.target as number, tag);
  }
}

function makeProbe(detour: TaggedDetour): Probe {
  const surveyor = new TagSurveyor(detour);
  const survey = skippingNode(detour.container(surveyor), new Container(Storage.CustomArray, surveyor, NO_TABLE));
  surveyor.otherNode = survey;
  surveyor.tagNode = new Node(
    survey.expected,
    survey.branches.map((branch, kind) => (branch?.container ? branch : TAG_VALUE.branches[kind])),
  );
  const seek = (otherNode: Node): Node => {
    const seeker = Object.assign(new TagSeeker(detour), { otherNode });
    return skippingNode(detour.container(seeker), SKIP.array as Container);
  };
  return { shallow: seek(SKIP), deep: seek(survey) };
}
