// Installs the dependencies of the root package, or of the named folders, unless they are there already.
import { join } from "node:path";
import { ROOT } from "../bench/harness/settings.js";
import { install } from "../bench/harness/setup.js";

for (const folder of [".", ...process.argv.slice(2)]) install(join(ROOT, folder));
