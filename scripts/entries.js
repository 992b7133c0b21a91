import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Each entry point's name in dist/, and its module in src/. */
export const ENTRIES = {
  index: "index",
  node: "node/index",
  access: "access/index",
  "stream-json": "interop/index",
  fuzz: "fuzz-kit/index",
};

/** The same for the project's own tools, such as the benchmark. They are ES modules that the package does not export. */
export const TOOL_ENTRIES = { infer: "infer/index" };

/** The folders of src/ that the build keeps in one file, as the alternatives of a regular expression. */
export const CORE_FOLDERS = "scan|options|model|handlers|plan|kernel|state|parse|decode|builders";
