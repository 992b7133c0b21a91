import type * as Full from "../kernel/copy-engine.js";

export const CopyEngine: Pick<typeof Full.CopyEngine, "create"> = { create: () => null };
