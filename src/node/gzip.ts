// Gzip's framing (RFC 1952) is read here, and only the compressed data by zlib. Given the framing too, zlib drops the
// valid output that comes just before a fault, and silently ignores some trailing bytes.
import { createInflateRaw, gunzipSync, type InflateRaw, inflateRawSync } from "node:zlib";
import { CompressedReader, pump } from "./compressed-reader.js";
import { crc32 } from "./crc32.js";

const PIECE_BYTES = 64 * 1024;
const MIN_PIECE_BYTES = 2048;
const TRAILER_BYTES = 8;
const DEFLATE = 8;

const enum Flag {
  HeaderChecksum = 2,
  Extra = 4,
  Name = 8,
  Comment = 16,
  Reserved = 0xe0,
}

/** What zlib gives under its option `info`. */
interface Inflated {
  buffer: Buffer;
  engine: InflateRaw;
}

export const isGzip = (head: Uint8Array): boolean => head[0] === 0x1f && head[1] === 0x8b;

/** The length in a file's trailer. It is only a hint, since it is that of the last member. */
export const statedSize = (file: Buffer): number =>
  file.length < TRAILER_BYTES ? 0 : file.readUInt32LE(file.length - 4);

/**
 * Decompresses a whole file at once, if it is valid and gives at most `maxBytes`. Anything else is left to a
 * `GzipReader`, which says what is wrong and where.
 */
export function gunzipWhole(file: Buffer, maxBytes: number, hint: number = statedSize(file)): Uint8Array | undefined {
  if (hint > maxBytes) return undefined;
  try {
    const options = { info: true, maxOutputLength: maxBytes, chunkSize: Math.max(hint + 1, MIN_PIECE_BYTES) };
    const { buffer, engine } = gunzipSync(file, options) as unknown as Inflated;
    return engine.bytesWritten === file.length ? buffer : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Decompresses several files in one call, if each is valid and one member. A file of more members gives more than its
 * trailer states, and so more than the limit.
 */
export function gunzipMembers(files: readonly Buffer[]): Uint8Array[] | undefined {
  const total = files.reduce((sum, file) => sum + statedSize(file), 0);
  const joined = gunzipWhole(Buffer.concat(files), total, total);
  if (joined?.length !== total) return undefined;
  let end = 0;
  return files.map((file) => {
    end += statedSize(file);
    return joined.subarray(end - statedSize(file), end);
  });
}

export class GzipReader extends CompressedReader {
  /** The running CRC-32: of the header, and then of the member's output. */
  private checksum = 0;
  private size = 0;

  constructor(head: Uint8Array, rest: AsyncIterator<Uint8Array, void>) {
    super("gzip", head, rest);
  }

  async *members(): AsyncGenerator<Uint8Array, void> {
    let wasSmall = false;
    do {
      await this.skipHeader();
      this.checksum = 0;
      this.size = 0;
      const last: Uint8Array | undefined = (wasSmall ? this.inflateSmall() : undefined) ?? (yield* this.inflate());
      // If the trailer is already buffered, verify it before yielding the last piece. Otherwise do not delay that
      // piece.
      const isTrailerBuffered = this.unread.length >= TRAILER_BYTES;
      if (isTrailerBuffered) await this.checkTrailer();
      if (last) yield last;
      if (!isTrailerBuffered) await this.checkTrailer();
      wasSmall = this.size <= PIECE_BYTES;
    } while ((await this.hasMore()) && this.unread[0] !== 0);
    // Tapes and block devices pad with zeros.
    while (await this.hasMore()) {
      if (this.take(this.unread.length).some((byte) => byte !== 0)) throw this.damage("other bytes follow its end");
    }
  }

  private async skipHeader(): Promise<void> {
    this.checksum = 0;
    const isMember = (await this.readInteger(1)) === 0x1f && (await this.readInteger(1)) === 0x8b;
    if (!isMember) throw this.damage("other bytes follow its end");
    if ((await this.readInteger(1)) !== DEFLATE) throw this.damage("unknown compression method");
    const flags = await this.readInteger(1);
    if (flags & Flag.Reserved) throw this.damage("unknown header flags set");
    // The time, the level and the operating system.
    await this.readInteger(6);
    if (flags & Flag.Extra) await this.readInteger(await this.readInteger(2));
    if (flags & Flag.Name) await this.skipZeroTerminated();
    if (flags & Flag.Comment) await this.skipZeroTerminated();
    const expected = this.checksum & 0xffff;
    if (flags & Flag.HeaderChecksum && (await this.readInteger(2)) !== expected)
      throw this.damage("header crc mismatch");
  }

  private async skipZeroTerminated(): Promise<void> {
    for (let end = -1; end < 0; ) {
      await this.needMore();
      end = this.unread.indexOf(0);
      this.checksum = crc32(this.take(end < 0 ? this.unread.length : end + 1), this.checksum);
    }
  }

  /** Yields a member's output, but returns the last piece of it. */
  private async *inflate(): AsyncGenerator<Uint8Array, Uint8Array | undefined> {
    const inflater = createInflateRaw({ chunkSize: PIECE_BYTES });
    try {
      for (;;) {
        await this.needMore();
        const before = inflater.bytesWritten;
        let last: Uint8Array | undefined;
        for await (const piece of pump(inflater, this.unread)) {
          if (last) yield last;
          last = this.count(piece);
        }
        this.take(inflater.bytesWritten - before);
        // zlib leaves bytes only at the end of the compressed data.
        if (this.unread.length > 0 && !inflater.errored) return last;
        if (last) yield last;
        if (inflater.errored) throw this.damage(inflater.errored.message);
      }
    } finally {
      inflater.destroy();
    }
  }

  /** A log may have a member for each line, and a stream for each would be many times slower. */
  private inflateSmall(): Uint8Array | undefined {
    try {
      const inflated: unknown = inflateRawSync(this.unread, { info: true, maxOutputLength: PIECE_BYTES });
      const { buffer, engine } = inflated as Inflated;
      this.take(engine.bytesWritten);
      return this.count(buffer);
    } catch {
      // It is large, cut or damaged, and `inflate` deals with each.
      return undefined;
    }
  }

  private async checkTrailer(): Promise<void> {
    const { checksum } = this;
    if ((await this.readInteger(4)) !== checksum) throw this.damage("incorrect data check");
    if ((await this.readInteger(4)) !== this.size % 2 ** 32) throw this.damage("incorrect length check");
  }

  private count(piece: Uint8Array): Uint8Array {
    this.checksum = crc32(piece, this.checksum);
    this.size += piece.length;
    return piece;
  }

  /** Reads a little-endian integer of `length` bytes, and adds them to the checksum. */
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
}
