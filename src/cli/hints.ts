/** The library's advice names its options. These say the same of the command's flags. */
const REWORDINGS: [pattern: RegExp, replacement: string][] = [
  [/Set jsonc: true/, "Use --jsonc"],
  [/set format: "ndjson" or "concat"/, "use --from ndjson or --from concat"],
  [/set format: "(\w+)"/, "use --from $1"],
  [/[Tt]he option "(at|encoding)"/, "--$1"],
  [/as in encoding: "([\w-]+)"/, "as in --encoding $1"],
  [/limits: \{ (\w+): \.\.\. \}/, "--limit $1=N"],
  [/with keys: "(\w+)"\.$/, "with --keys $1."],
  [/^Use rename or verbatim .*/, "Use --rename to give one of them another name."],
  [/^Set unknownKeys/, "In the shape, set unknownKeys"],
  [/Stream the items with decodeEach/, "Stream the items with an --at that has [*]"],
];

export function inFlags(advice: string): string {
  return REWORDINGS.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), advice);
}
