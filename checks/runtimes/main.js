// The entry for Node, Bun and Deno.
import * as decant from "../../dist/index.js";
import { print } from "./print.js";

await print(decant);
