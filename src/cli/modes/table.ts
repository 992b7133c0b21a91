import { copyingKernel } from "../../kernel/copy-engine.js";
import { addedNamesOf } from "../args/selection-flags.js";
import type { Task } from "../args/task.js";
import { STANDARD } from "../io/destination.js";
import { pickedColumns } from "../table/columns.js";
import { type TableOptions, TableWriter } from "../table/table-writer.js";
import type { Write } from "./consumer.js";
import { Printing } from "./print.js";

/** Prints the results as the rows of a table. */
export class Tabulating extends Printing {
  readonly table: TableWriter;

  constructor(task: Task, write: Write) {
    const table = new TableWriter(write, {
      format: task.table as TableOptions["format"],
      picked: pickedColumns(task),
      addedNames: addedNamesOf(task.flags),
      // Shards on standard output are joined into one table. A file is a table by itself.
      hasHeader: task.output !== STANDARD || task.shard === undefined || task.shard[0] === 0,
      guardsFormulas: !task.isRaw,
      maxRowBytes: task.settings.limits.valueBytes,
      kernel: task.settings.codegen ? copyingKernel() : null,
    });
    super(task, table.write);
    this.table = table;
  }

  override finish(): void {
    super.finish();
    this.table.finish();
  }
}
