import { messageOf, type Task, type Tasks } from "../messages.ts";
import { compare } from "./compare.ts";
import { decode } from "./decode.ts";
import { infer } from "./infer.ts";
import { outline } from "./outline.ts";
import { sample } from "./sample.ts";

const TASKS: { [Name in keyof Tasks]: Task<Name> } = { compare, decode, infer, outline, sample };

async function run<Name extends keyof Tasks>(name: Name, input: Tasks[Name]["input"]): Promise<void> {
  const outcome = await TASKS[name](input, (result) => postMessage({ result })).catch((error: unknown) => ({
    fault: { title: "The input could not be read", message: messageOf(error) },
  }));
  postMessage({ ...outcome, isLast: true });
}

addEventListener("message", ({ data }) => run(data.name, data.input));
