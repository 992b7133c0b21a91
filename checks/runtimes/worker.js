// The entry for `workerd test` that runs the smoke suite.
import * as decant from "../../dist/workerd.js";
import { print } from "./print.js";

export default { test: () => print(decant) };
