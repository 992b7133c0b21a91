import { messageOf, type Report, type Task } from "../messages.ts";
import { compare } from "./compare.ts";
import { decode } from "./decode.ts";

const TASKS: Record<Task["name"], (task: Task, report: (report: Report) => void) => Promise<Report>> = {
  compare,
  decode,
};

addEventListener("message", async ({ data }: MessageEvent<Task>) => {
  const outcome = await TASKS[data.name](data, (message) => postMessage(message)).catch((error: unknown) => ({
    fault: { title: "The input could not be read", message: messageOf(error) },
  }));
  postMessage({ ...outcome, isLast: true });
});
