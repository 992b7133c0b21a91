import { Survey } from "../../../dist/infer.js";
import { messageOf, type Task } from "../messages.ts";
import { ON_ERROR_SOURCE, onErrorFor } from "../skips.ts";
import { Content } from "./content.ts";

/** Writes a module of shapes for the values at a path, or for those that come before a fault. */
export const infer: Task<"infer"> = async ({ blob, options, skips }) => {
  const survey = new Survey(options, "full", onErrorFor(skips));
  const moduleSoFar = (): string => (survey.outline().length === 0 ? "" : survey.module(ON_ERROR_SOURCE[skips]));
  try {
    for await (const chunk of new Content(blob)) survey.write(chunk);
    survey.end();
    return { result: moduleSoFar() };
  } catch (error) {
    return { result: moduleSoFar(), fault: { title: "The shapes are incomplete", message: messageOf(error) } };
  }
};
