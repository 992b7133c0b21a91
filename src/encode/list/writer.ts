import { encodeUtf8 } from "../../scan/utf8.js";
import { inNextTask } from "../../stream/next-task.js";
import { Draft, MAX_DEPTH } from "../draft.js";
import { WriteFrame } from "../frame.js";
import { Framing } from "../framing.js";
import { escapeLoneSurrogates, reindent } from "../json-text.js";
import { writeText } from "../nesting.js";
import { Envelope } from "./envelope.js";
import type { ListCall } from "./plan.js";

export type Chunk = Uint8Array<ArrayBuffer>;

/** The length of text at which a chunk is full. */
const CHUNK_LENGTH = 64 * 1024;

const MAX_BYTES_PER_UNIT = 3;

let scratch: Uint8Array | undefined;

/** Encoding into a spare buffer and copying is faster than `TextEncoder.encode`, which first measures the text. */
function toUtf8(text: string): Chunk {
  scratch ??= new Uint8Array(2 * CHUNK_LENGTH * MAX_BYTES_PER_UNIT);
  const needed = text.length * MAX_BYTES_PER_UNIT;
  return encodeUtf8(text, needed <= scratch.length ? scratch : new Uint8Array(needed)).slice();
}

/**
 * Turns items into chunks, for every adapter. A chunk is given when it is full, or else in the event loop's next turn,
 * so items that come together share a chunk and none waits for a later one.
 */
export class ListWriter {
  private readonly framing: Framing;
  private readonly envelope: Envelope;
  /** Gives errors the path to the array. */
  private readonly frame: WriteFrame | undefined = undefined;
  private text = "";
  private count = 0;
  private isFlushDue = false;

  constructor(
    private readonly call: ListCall,
    private readonly onChunk: (chunk: Chunk) => void,
  ) {
    const { format, path } = call.plan;
    this.framing = new Framing(format, call.indent, path.length);
    this.envelope = new Envelope(call);
    for (const step of path) this.frame = new WriteFrame(new Draft(MAX_DEPTH), this.frame, step, {}, undefined);
  }

  /** The item is turned into text at once, so its source may reuse it. */
  add(item: unknown): void {
    const { framing } = this;
    if (this.count === 0) this.text = framing.open(this.envelope.open());
    const text = this.textOf(item, this.count++);
    this.text += framing.beforeItem() + text + framing.afterItem;
    if (this.text.length >= CHUNK_LENGTH) this.flush();
    else if (!this.isFlushDue) {
      this.isFlushDue = true;
      inNextTask(this.flushLater);
    }
  }

  /** Closes the list. After a failure it must not be called: half a result must not look whole. */
  end(): void {
    const { framing, envelope } = this;
    if (this.count === 0) this.text = framing.open(envelope.open());
    this.text += framing.close(envelope.close());
    this.flush();
  }

  flush(): void {
    const { text } = this;
    if (text === "") return;
    this.text = "";
    this.onChunk(toUtf8(text));
  }

  /** Drops the text that has not been given yet. */
  discard(): void {
    this.text = "";
  }

  private readonly flushLater = (): void => {
    this.isFlushDue = false;
    this.flush();
  };

  private textOf(item: unknown, index: number): string {
    const { plan, indent } = this.call;
    const draft = new Draft(MAX_DEPTH, indent);
    let text = writeText(draft, plan.writerFor(index), item, index, this.frame);
    if (draft.hasMarkers) {
      // Raw text may have line breaks of its own, which would end a line or an event.
      if (indent === "" && plan.format !== "json" && /[\n\r]/.test(text)) text = reindent(text, "");
      text = escapeLoneSurrogates(text);
    }
    return indent === "" ? text : text.replaceAll("\n", this.framing.lineBreak);
  }
}
