import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Each entry point's name in dist/, and its module in src/. */
export const ENTRIES = {
  index: "index",
  node: "node/index",
  access: "access/index",
  "stream-json": "interop/index",
  fuzz: "fuzz-kit/index",
  zod: "zod/index",
};

/** The same for the project's own tools, such as the benchmark. They are ES modules that the package does not export. */
export const TOOL_ENTRIES = { infer: "infer/index" };

/** The main entry point under the export condition `workerd`. */
export const WORKERD_ENTRY = { workerd: "workerd/index" };

/** The entry points that are built a second time, into dist/lite/. All that run outside Node are among them. */
export const LITE_ENTRIES = Object.fromEntries(
  Object.entries(ENTRIES).filter(([name]) => ["index", "access", "zod"].includes(name)),
);

/**
 * The modules that compile code or lead to the kernel. In the lite build, the file of the same name in src/lite/ stands
 * in for each, and gives what the real one gives where compiling is forbidden.
 */
export const LEFT_OUT_OF_LITE = [
  "handlers/codegen",
  "kernel/copy-engine",
  "kernel/instance",
  "parse/kernel/drivers",
  "scan/memory",
];

/** The folders of src/ that the build keeps in one file, as the alternatives of a regular expression. */
export const CORE_FOLDERS = "scan|options|model|handlers|plan|kernel|state|parse|decode|json-schema|builders|lite";
