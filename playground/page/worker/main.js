import { compare } from "./compare.js";
import { decode } from "./decode.js";

const TASKS = { compare, decode };

addEventListener("message", async ({ data }) => {
  const outcome = await TASKS[data.task](data, (message) => postMessage(message)).catch((error) => ({
    fault: { title: "The input could not be read", message: error.message },
  }));
  postMessage({ ...outcome, isLast: true });
});
