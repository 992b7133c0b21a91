// The entry for Node, Bun and Deno.
import { print } from "./print.js";

await print();
