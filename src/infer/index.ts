// For the project's own tools. It is built to dist/infer.js, and is not among the package's exports.
export { toModule } from "./module.js";
export type { SurveyOptions } from "./options.js";
export type { OutlineRow } from "./outline.js";
export { toShape } from "./shape.js";
export { Survey } from "./survey.js";
export type { FieldType, ObjectType, TaggedType, Type } from "./type.js";
