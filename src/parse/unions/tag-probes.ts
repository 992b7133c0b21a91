// Nodes that pass over an object and read only tags, which they report to the context's `tagSearch`.

import { NO_TABLE, SKIP, SkippingHandler, skippingNode } from "../../handlers/skipping.js";
import { reportMissingTag, TAG_VALUE } from "../../handlers/tags.js";
import {
  Container,
  type Context,
  type Frame,
  type Key,
  Node,
  type Probe,
  Storage,
  type TaggedDetour,
} from "../../model/model.js";

class TagReader extends SkippingHandler {
  override readonly isProbe = true;
  tagNode: Node = TAG_VALUE;
  otherNode: Node = SKIP;

  constructor(protected readonly detour: TaggedDetour) {
    super();
  }

  override describe(key: Key): boolean {
    key.node = this.detour.isTag(key.wire) ? this.tagNode : this.otherNode;
    return true;
  }

  override member(frame: Frame): Node {
    return frame.currentKey.node;
  }

  override element(): Node {
    return this.otherNode;
  }
}

/** Reports the tag of the object whose variant is sought. */
class TagSeeker extends TagReader {
  override add(frame: Frame, tag: unknown, context: Context): void {
    context.tagSearch?.foundTag(this.detour, frame, tag);
  }

  override complete(_frame: Frame, context: Context): unknown {
    return reportMissingTag(this.detour, context);
  }
}

/** Reports the tag of every object that has one. */
class TagCollector extends TagReader {
  override open(frame: Frame, context: Context): void {
    frame.target = context.tagSearch?.objectOffset;
  }

  override add(frame: Frame, tag: unknown, context: Context): void {
    context.tagSearch?.noteTag(this.detour, frame.target as number, tag);
  }
}

export function makeProbe(detour: TaggedDetour): Probe {
  const collector = new TagCollector(detour);
  const collecting = skippingNode(detour.container(collector), new Container(Storage.CustomArray, collector, NO_TABLE));
  collector.otherNode = collecting;
  collector.tagNode = new Node(
    collecting.expected,
    collecting.branches.map((branch, kind) => (branch?.kind === "container" ? branch : TAG_VALUE.branches[kind])),
  );
  const seek = (otherNode: Node): Node => {
    const seeker = Object.assign(new TagSeeker(detour), { otherNode });
    return skippingNode(detour.container(seeker), SKIP.arrayContainer as Container);
  };
  return { shallow: seek(SKIP), deep: seek(collecting) };
}
