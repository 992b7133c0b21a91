import type * as Full from "../parse/kernel/drivers.js";

export const driversFor: typeof Full.driversFor = () => null;
