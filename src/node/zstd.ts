// Zstandard's framing (RFC 8878) is read here, and each frame gets a decompressor of its own. Some versions of Node
// stop after the first frame, or take a frame that is cut off for a whole one, with no error.
import type { Transform } from "node:stream";
import * as zlib from "node:zlib";
import { SourceFault } from "../stream/chunks.js";
import { CompressedReader, pump } from "./compressed-reader.js";

const FRAME_MAGIC = 0xfd2fb528;
/** Its lowest four bits are free. */
const SKIPPABLE_MAGIC = 0x184d2a50;
const MAGIC_BYTES = 4;
const BLOCK_HEADER_BYTES = 3;
const CHECKSUM_BYTES = 4;
const MAX_BLOCK_BYTES = 128 * 1024;
const RUN_LENGTH_BLOCK = 1;
/** Large public dumps are made with `--long=31`. A window takes memory only as it fills. */
const MAX_WINDOW_LOG = 31;

const enum Descriptor {
  HasChecksum = 0x04,
  SingleSegment = 0x20,
}

/** What newer versions of Node add to `node:zlib`. */
interface Zstd {
  createZstdDecompress?(options: { chunkSize: number; params: Record<number, number> }): Transform;
  constants: { ZSTD_d_windowLogMax: number };
}

const magicOf = (bytes: Uint8Array): number => (bytes[0] | (bytes[1] << 8) | (bytes[2] << 16) | (bytes[3] << 24)) >>> 0;
const isSkippable = (magic: number): boolean => (magic & ~0xf) === SKIPPABLE_MAGIC;

export const isZstd = (head: Uint8Array): boolean => magicOf(head) === FRAME_MAGIC || isSkippable(magicOf(head));

/** How many bytes are needed to tell whether the input is zstd, given its first byte. */
export const bytesToTellZstd = ([first]: Uint8Array): number =>
  first === (FRAME_MAGIC & 0xff) || (first & 0xf0) === (SKIPPABLE_MAGIC & 0xff) ? MAGIC_BYTES : 1;

function createDecompressor(): Transform {
  const { createZstdDecompress, constants } = zlib as unknown as Zstd;
  if (createZstdDecompress === undefined) {
    const advice = "Node reads it from version 22.15. Here, decompress it first with zstd -d.";
    throw new SourceFault({ code: "ENCODING", problem: "The input is compressed with zstd", advice });
  }
  const params = { [constants.ZSTD_d_windowLogMax]: MAX_WINDOW_LOG };
  return createZstdDecompress({ chunkSize: MAX_BLOCK_BYTES, params });
}

/** The length of a frame's header after its descriptor: the window, the dictionary's id and the content's size. */
function restOfHeader(descriptor: number): number {
  const isSingleSegment = (descriptor & Descriptor.SingleSegment) !== 0;
  const sizeBytes = [isSingleSegment ? 1 : 0, 2, 4, 8][descriptor >> 6];
  return (isSingleSegment ? 0 : 1) + [0, 1, 2, 4][descriptor & 3] + sizeBytes;
}

export class ZstdReader extends CompressedReader {
  constructor(head: Uint8Array, rest: AsyncIterator<Uint8Array, void>) {
    super("zstd", head, rest);
  }

  async *frames(): AsyncGenerator<Uint8Array, void> {
    do {
      if (bytesToTellZstd(this.unread) < MAGIC_BYTES) throw this.damage("other bytes follow its end");
      const magic = await this.read(MAGIC_BYTES);
      if (!isZstd(magic)) throw this.damage("other bytes follow its end");
      if (isSkippable(magicOf(magic))) await this.skip((await this.read(4)).readUInt32LE());
      else yield* this.decompress(magic);
    } while (await this.hasMore());
  }

  private async *decompress(magic: Buffer): AsyncGenerator<Uint8Array, void> {
    const decompressor = createDecompressor();
    try {
      for await (const part of this.partsOfFrame(magic)) {
        yield* pump(decompressor, part);
        if (decompressor.errored) throw this.damage(decompressor.errored.message);
      }
    } finally {
      decompressor.destroy();
    }
  }

  /** The header, each block, and the checksum. */
  private async *partsOfFrame(magic: Buffer): AsyncGenerator<Uint8Array, void> {
    const start = await this.read(1, magic);
    const descriptor = start[MAGIC_BYTES];
    yield await this.read(restOfHeader(descriptor), start);
    for (let isLast = false; !isLast; ) {
      const header = await this.read(BLOCK_HEADER_BYTES);
      const fields = header.readUIntLE(0, BLOCK_HEADER_BYTES);
      const size = fields >> 3;
      if (size > MAX_BLOCK_BYTES) throw this.damage("a block is too large");
      isLast = (fields & 1) === 1;
      yield await this.read(((fields >> 1) & 3) === RUN_LENGTH_BLOCK ? 1 : size, header);
    }
    if (descriptor & Descriptor.HasChecksum) yield await this.read(CHECKSUM_BYTES);
  }

  /** A copy of the next `length` bytes, after those of `prefix`. */
  private async read(length: number, prefix: Buffer = Buffer.alloc(0)): Promise<Buffer> {
    const bytes = Buffer.allocUnsafe(prefix.length + length);
    for (let filled = prefix.copy(bytes); filled < bytes.length; ) {
      if (this.unread.length === 0) await this.needMore();
      const part = this.take(bytes.length - filled);
      bytes.set(part, filled);
      filled += part.length;
    }
    return bytes;
  }

  private async skip(length: number): Promise<void> {
    for (let left = length; left > 0; left -= this.take(left).length) await this.needMore();
  }
}
