import { readFileSync, writeFileSync } from "node:fs";

const { module, input, result } = JSON.parse(readFileSync(process.argv[2], "utf8"));
const { default: work } = await import(module);
writeFileSync(result, JSON.stringify(await work(input)));
