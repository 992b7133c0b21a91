// Compiled alone: these types belong to the main entry point, which this program does not import.
import { decodeFile, decodeTransform } from "decant-json/node";

export const rows = decodeFile("rows.json", { entries: true });
export const transform = decodeTransform({ as: Date });
export const rowsOf = <As extends new () => object>(as: As) => decodeFile("rows.json", { as });
export const shardOf = (options: import("decant-json/node").FileOptions) => options.shard;
