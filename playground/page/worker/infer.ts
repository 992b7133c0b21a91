import { Survey } from "../../../dist/infer.js";
import { messageOf, type Task } from "../messages.ts";
import { Content } from "./content.ts";
import { skipLacking } from "./items.ts";

/** Writes a module of shapes for the values at a path, or for those that come before a fault. */
export const infer: Task<"infer"> = async ({ blob, options }) => {
  const survey = new Survey(options, "full", skipLacking(options));
  try {
    for await (const chunk of new Content(blob)) survey.write(chunk);
    return { result: survey.end().module() };
  } catch (error) {
    const result = survey.outline().length === 0 ? "" : survey.module();
    return { result, fault: { title: "The shapes are not whole", message: messageOf(error) } };
  }
};
