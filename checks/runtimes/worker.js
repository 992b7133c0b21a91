// The entry for `workerd test`.
import { print } from "./print.js";

export default { test: print };
