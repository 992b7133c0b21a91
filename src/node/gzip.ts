// Gzip's framing (RFC 1952) is read here, and only the compressed data by zlib. Given the framing too, zlib drops the
// sound output that comes just before a fault, and passes over some trailing bytes without a word.
import { createInflateRaw, type InflateRaw, inflateRawSync } from "node:zlib";
import { SourceFault } from "../stream/source.js";
import { crc32 } from "./crc32.js";

const PIECE_BYTES = 64 * 1024;
const TRAILER_BYTES = 8;
const DEFLATE = 8;

const enum Flag {
  HeaderChecksum = 2,
  Extra = 4,
  Name = 8,
  Comment = 16,
  Reserved = 0xe0,
}

export const isGzip = (head: Uint8Array): boolean => head[0] === 0x1f && head[1] === 0x8b;

/** Passes bytes through, and decompresses them if they start as gzip does. */
export async function* gunzipIfNeeded(source: AsyncGenerator<Uint8Array, void>): AsyncGenerator<Uint8Array, void> {
  try {
    let head: Uint8Array = Buffer.alloc(0);
    while (head.length < 2) {
      const { done, value } = await source.next();
      if (done) break;
      head = Buffer.concat([head, value]);
    }
    if (isGzip(head)) yield* new GzipReader(head, source).members();
    else {
      yield head;
      yield* source;
    }
  } finally {
    await source.return();
  }
}

class GzipReader {
  /** Of the header so far, and then of the member's output so far. */
  private checksum = 0;
  private size = 0;

  constructor(
    /** What is left of the last chunk. The source may reuse it once the next is asked for. */
    private unread: Uint8Array,
    private readonly source: AsyncIterator<Uint8Array, void>,
  ) {}

  async *members(): AsyncGenerator<Uint8Array, void> {
    let wasSmall = false;
    do {
      await this.passHeader();
      this.checksum = 0;
      this.size = 0;
      const last: Uint8Array | undefined = (wasSmall ? this.inflateSmall() : undefined) ?? (yield* this.inflate());
      // The last piece is held back from a trailer that is at hand and wrong, but never waits for one.
      const isTrailerAtHand = this.unread.length >= TRAILER_BYTES;
      if (isTrailerAtHand) await this.checkTrailer();
      if (last) yield last;
      if (!isTrailerAtHand) await this.checkTrailer();
      wasSmall = this.size <= PIECE_BYTES;
    } while ((await this.hasMore()) && this.unread[0] !== 0);
    // Tapes and block devices pad with zeros.
    while (await this.hasMore()) {
      if (this.take(this.unread.length).some((byte) => byte !== 0)) throw damage("other bytes follow its end");
    }
  }

  private async passHeader(): Promise<void> {
    this.checksum = 0;
    const isMember = (await this.readInteger(1)) === 0x1f && (await this.readInteger(1)) === 0x8b;
    if (!isMember) throw damage("other bytes follow its end");
    if ((await this.readInteger(1)) !== DEFLATE) throw damage("unknown compression method");
    const flags = await this.readInteger(1);
    if (flags & Flag.Reserved) throw damage("unknown header flags set");
    // The time, the level and the operating system.
    await this.readInteger(6);
    if (flags & Flag.Extra) await this.readInteger(await this.readInteger(2));
    if (flags & Flag.Name) await this.passText();
    if (flags & Flag.Comment) await this.passText();
    const expected = this.checksum & 0xffff;
    if (flags & Flag.HeaderChecksum && (await this.readInteger(2)) !== expected) throw damage("header crc mismatch");
  }

  private async passText(): Promise<void> {
    for (let end = -1; end < 0; ) {
      await this.needMore();
      end = this.unread.indexOf(0);
      this.checksum = crc32(this.take(end < 0 ? this.unread.length : end + 1), this.checksum);
    }
  }

  /** Yields a member's output, but returns the last piece of it. */
  private async *inflate(): AsyncGenerator<Uint8Array, Uint8Array | undefined> {
    const inflater = createInflateRaw({ chunkSize: PIECE_BYTES });
    let wake = (): void => {};
    inflater.on("readable", () => wake()).on("error", () => wake());
    try {
      for (;;) {
        await this.needMore();
        const before = inflater.bytesWritten;
        let isWriting = true;
        inflater.write(this.unread, () => {
          isWriting = false;
          wake();
        });
        let last: Uint8Array | undefined;
        for (;;) {
          const piece: Buffer | null = inflater.read();
          if (piece !== null) {
            if (last) yield last;
            last = this.count(piece);
          } else if (isWriting && !inflater.errored) await new Promise<void>((resolve) => (wake = resolve));
          else break;
        }
        this.take(inflater.bytesWritten - before);
        // zlib leaves bytes only at the end of the compressed data.
        if (this.unread.length > 0 && !inflater.errored) return last;
        if (last) yield last;
        if (inflater.errored) throw damage(inflater.errored.message);
      }
    } finally {
      inflater.destroy();
    }
  }

  /** A log may have a member for each line, and a stream for each would be many times slower. */
  private inflateSmall(): Uint8Array | undefined {
    try {
      const inflated: unknown = inflateRawSync(this.unread, { info: true, maxOutputLength: PIECE_BYTES });
      const { buffer, engine } = inflated as { buffer: Buffer; engine: InflateRaw };
      this.take(engine.bytesWritten);
      return this.count(buffer);
    } catch {
      // It is large, cut or damaged, and `inflate` deals with each.
      return undefined;
    }
  }

  private async checkTrailer(): Promise<void> {
    const { checksum } = this;
    if ((await this.readInteger(4)) !== checksum) throw damage("incorrect data check");
    if ((await this.readInteger(4)) !== this.size % 2 ** 32) throw damage("incorrect length check");
  }

  private count(piece: Uint8Array): Uint8Array {
    this.checksum = crc32(piece, this.checksum);
    this.size += piece.length;
    return piece;
  }

  /** Reads so many bytes, lowest first, and adds them to the checksum. */
  private async readInteger(length: number): Promise<number> {
    let value = 0;
    for (let index = 0; index < length; ) {
      if (this.unread.length === 0) await this.needMore();
      const bytes = this.take(length - index);
      this.checksum = crc32(bytes, this.checksum);
      for (const byte of bytes) value += byte * 256 ** index++;
    }
    return value;
  }

  private take(most: number): Uint8Array {
    const { unread } = this;
    this.unread = unread.subarray(most);
    return unread.subarray(0, most);
  }

  private async hasMore(): Promise<boolean> {
    while (this.unread.length === 0) {
      const { done, value } = await this.source.next();
      if (done) return false;
      this.unread = value;
    }
    return true;
  }

  private async needMore(): Promise<void> {
    if (await this.hasMore()) return;
    throw new SourceFault({ code: "TRUNCATED", problem: "The gzip data ends early", advice: "It may be cut off." });
  }
}

function damage(detail: string): SourceFault {
  return new SourceFault({ code: "ENCODING", problem: `The gzip data is damaged (${detail})` });
}
