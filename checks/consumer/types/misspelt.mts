// Each line with a comment must fail, with an error that holds the comment's word.
import {
  createParser,
  DecodeStream,
  decode,
  decodeAsync,
  decodeEach,
  decodePartial,
  decoder,
  RekeyStream,
  reshape,
  s,
} from "decant-json";
import { decodeFile, decodeTransform, rekeyTransform } from "decant-json/node";
import { assemble, tokenize } from "decant-json/stream-json";

const as = s.int();
const kept = { as, fromat: "ndjson" } as const;

decode("", { kyes: "camel" }); // kyes
decode("", { as, kyes: "camel" }); // kyes
decode("", { as, onEror: () => {} }); // onEror
decode("", kept); // fromat
decode("", { limits: { deep: 8 } }); // deep
decode("", { as, limits: { depth: 8, deep: 8 } }); // deep
reshape("", { as, verbatm: ["a"] }); // verbatm
decodeAsync("", { as, singal: AbortSignal.abort() }); // singal
decodeEach("", { as, entires: true }); // entires
decodePartial("", { as, jsonC: true }); // jsonC
decoder({ as, kyes: "camel" }); // kyes
decoder().decode("", { singal: AbortSignal.abort() }); // singal
new DecodeStream({ as, kyes: "camel" }); // kyes
new RekeyStream({ keys: "camel", jsonC: true }); // jsonC
createParser({}, { keys: "camel", jsonC: true }); // jsonC
createParser({}, { limits: { depth: 8, deep: 8 } }); // deep
decodeFile("", { as, shrad: [0, 2] }); // shrad
decodeTransform({ as, shard: [0, 2] }); // shard
rekeyTransform({ limits: { depth: 8, deep: 8 } }); // deep
assemble({ as, jsonc: true }); // jsonc
tokenize({ pakKeys: true }); // pakKeys
s.object({}, { unknownKey: "drop" }); // unknownKey
s.struct(URL, {}, { afer: () => 1 }); // afer
s.struct(URL, { hots: s.string() }); // hots
