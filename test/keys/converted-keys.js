import fc from "fast-check";
import { convertKey } from "../../dist/index.js";

const STYLES = ["camel", "pascal", "snake", "kebab", "constant", "lower"];

/** Each rule of `convertKey` has a piece here, and the pieces meet in every order. */
const PIECES = [
  ..."user id a s v x 1 42 2fa v4 _ __ - $ @ . / A I M P U s S X ID URL XML RTT CPU API URI KPI AMI SLA CA UI".split(
    " ",
  ),
  ..."Is As Ms Us Name Server IPv6 URLs APIs IsValid isOn".split(" "),
  " ",
];

const NAMED = [
  ..."user_id HTTPServer _private-field imageURLs IPv4Address XMLIsValid PDFAsImage RTTMs APIsUsed CPUs vCPUs".split(
    " ",
  ),
  ..."CAsList xCAsList SCAsList UIsShown address_line_1 is_2fa_on __proto__ $ref @odata.id class_ 2024-01-31".split(
    " ",
  ),
  ..."application/x-tar ___ a-_ -a a--b a__b a1B A1B A1Bc".split(" "),
  "",
];

export function generatedKeys() {
  const joined = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 7 }).map((pieces) => pieces.join(""));
  const uuid = fc.uuid().map((text) => `f${text.slice(1)}`);
  const nearUuid = fc
    .tuple(
      uuid,
      fc.constantFrom("", "_", "$"),
      fc.constantFrom("", "_", "0"),
      fc.constantFrom(/^$/, /a/, /-/),
      fc.boolean(),
    )
    .map(([text, prefix, suffix, flaw, isUpper]) => {
      const key = prefix + text.replace(flaw, "g") + suffix;
      return isUpper ? key.toUpperCase() : key;
    });
  const ascii = fc.string({ maxLength: 6 });
  const key = fc.oneof({ weight: 20, arbitrary: joined }, nearUuid, ascii);
  return [...new Set([...NAMED, ...fc.sample(key, { seed: 13, numRuns: 1500 })])];
}

/** A module that compiles only if `ConvertedKeys` gives each key, in every style, the name that `convert` gives it. */
export function agreementModule(specifier, keys, convert = convertKey) {
  const rows = keys.map((key) => {
    const names = JSON.stringify(STYLES.map((style) => convert(key, style)));
    return `true satisfies Agrees<${JSON.stringify(key)}, ${names}>;`;
  });
  return `import type { ConvertedKeys } from ${JSON.stringify(specifier)};
type Names<Key extends string> = [${STYLES.map((style) => `keyof ConvertedKeys<Record<Key, 1>, "${style}">`)}];
type Agrees<Key extends string, Wanted> = [Names<Key>, Wanted] extends [Wanted, Names<Key>] ? true : [Key, Names<Key>];
${rows.join("\n")}
`;
}
