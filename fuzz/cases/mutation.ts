// Damage, from one flipped bit to a stretch moved elsewhere.
import fc, { type Arbitrary } from "fast-check";
import { weighted } from "./json.ts";
import { bytesOf, rawBytes, textOf } from "./notation.ts";

export const SYNTAX = [
  ..."{}[],:\"'<\\/-+.eE019tfnu*\n\r\t \0\x1e\x1f\x7f\v\f\xa0\ufeff",
  "\\u",
  "\\u12",
  "//",
  "/*",
  "null",
  "NaN",
];

/** Each is just outside what UTF-8 allows. */
export const BAD_UTF_8 =
  "80 bf c080 c1bf c2 c2c0 e09fbf e282 eda080 edbfbf f08fbfbf f09f98 f4908080 f5808080 fe ff".split(" ");

const insertion = weighted<Uint8Array>(
  [4, fc.constantFrom(...SYNTAX).map((text) => Buffer.from(text))],
  [1, fc.constantFrom(...BAD_UTF_8).map((hex) => Buffer.from(hex, "hex"))],
  [1, fc.uint8Array({ minLength: 1, maxLength: 2 })],
);

const place = fc.noBias(fc.nat(0xffffff));

export const splice = (
  bytes: Uint8Array,
  at: number,
  length: number,
  inserted: Uint8Array | number[] = [],
): Uint8Array => Buffer.concat([bytes.subarray(0, at), Buffer.from(inserted), bytes.subarray(at + length)]);

export type Edit = (bytes: Uint8Array, at: number) => Uint8Array;

const edit = weighted<Edit>(
  [5, fc.tuple(fc.nat(1), insertion).map((change) => (bytes, at) => splice(bytes, at, ...change))],
  [2, fc.constantFrom(1, 1, 2, 8).map((length) => (bytes, at) => splice(bytes, at, length))],
  [2, fc.nat(7).map((bit) => (bytes, at) => splice(bytes, at, 1, [bytes[at] ^ (1 << bit)]))],
  [1, fc.constant<Edit>((bytes, at) => bytes.subarray(0, at))],
  [
    1,
    fc.tuple(place, fc.nat(24)).map(
      ([from, length]) =>
        (bytes, at) =>
          splice(bytes, at, 0, bytes.subarray(from % bytes.length).subarray(0, length)),
    ),
  ],
);

/** Edits the bytes of one stretch between marks, so that the notation stays whole. */
export function mutate(text: string, [apply, where]: readonly [Edit, number]): string {
  const pieces = text.split(/(«|×\d+»)/);
  let at = where % (Buffer.byteLength(pieces.filter((_, index) => index % 2 === 0).join("")) + 1);
  for (let index = 0; index < pieces.length; index += 2) {
    const bytes = bytesOf(pieces[index]);
    if (at <= bytes.length) return pieces.with(index, textOf(apply(bytes, at))).join("");
    at -= bytes.length;
  }
  return text + rawBytes([where & 0xff]);
}

/** The texts, `percent` of them with up to three edits. */
export function mutated(texts: Arbitrary<string>, percent: number): Arbitrary<string> {
  const edits = fc.array(fc.tuple(edit, place), { minLength: 1, maxLength: 3 });
  const maybe = weighted<readonly [Edit, number][]>([100 - percent, fc.constant([])], [percent, edits]);
  return fc.tuple(texts, maybe).map(([text, chosen]) => chosen.reduce(mutate, text));
}
