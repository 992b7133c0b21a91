import type * as Full from "../kernel/instance.js";
import { PLAIN_SCANNERS } from "../scan/scanners.js";

export const chooseScanners: typeof Full.chooseScanners = () => PLAIN_SCANNERS;
