// Installs the dependencies of the root package, or of the named folders, unless they are there already.
import { join } from "node:path";
import { ROOT } from "./entries.js";
import { install } from "./packages.js";

for (const folder of [".", ...process.argv.slice(2)]) install(join(ROOT, folder));
