// Tasks that start from a zod schema, which is spelt as the wire is.
import { decoder, type Options } from "../../dist/index.js";
import type { Task } from "../harness/timing.ts";
import { expectedResult } from "../shapes/expected.ts";
import { asWritten } from "../shapes/keys.ts";
import { buildZod } from "../shapes/zod.ts";
import { bytesTask, type Dataset } from "./dataset.ts";

export async function withFromZod(dataset: Dataset): Promise<Task> {
  // Imported only here, because an older build lacks it and a browser cannot resolve its import of zod.
  const { fromZod } = await import("../../dist/zod.js");
  const reused = decoder<Options>({ as: fromZod(buildZod(dataset.type, asWritten), { keys: "camel" }) });
  return bytesTask(dataset, reused.decode, (parsed) => expectedResult(dataset.type, parsed));
}
