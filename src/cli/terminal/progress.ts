import type { WriteStream } from "node:tty";

/** Work that is done sooner shows no bar. */
const DELAY_MS = 500;
const REDRAW_MS = 100;
const BAR_CELLS = 24;
const ERASE_LINE = "\r\x1b[K";
const UNITS = ["B", "kB", "MB", "GB", "TB"];

function formatBytes(count: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(count, 1)) / 3), UNITS.length - 1);
  return `${(count / 1000 ** power).toFixed(power === 0 ? 0 : 1)} ${UNITS[power]}`;
}

function formatTime(seconds: number): string {
  const twoDigits = (part: number): string => String(Math.floor(part) % 60).padStart(2, "0");
  const minutes = Math.floor(seconds / 60);
  return `${minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${twoDigits(minutes)}`}:${twoDigits(seconds)}`;
}

/** One line that fits in `columns`. Without a total there is no bar and no time left. */
export function describeProgress(done: number, total: number | undefined, seconds: number, columns: number): string {
  const rate = done / seconds;
  let line = `${formatBytes(done)}  ${formatBytes(rate)}/s`;
  if (total && done > 0) {
    const share = Math.min(done / total, 1);
    line = `${Math.floor(100 * share)}%  ${line}  ${formatTime(Math.ceil(Math.max(total - done, 0) / rate))} left`;
    const cells = Math.min(BAR_CELLS, columns - line.length - 4);
    if (cells > 0) line = `[${"#".repeat(Math.floor(share * cells)).padEnd(cells, "-")}] ${line}`;
  }
  return line.slice(0, columns - 1);
}

/** A progress bar on a terminal. */
export class ProgressBar {
  private readonly started = performance.now();
  private due = this.started + DELAY_MS;
  private isShown = false;

  constructor(
    private readonly terminal: WriteStream,
    private readonly total: number | undefined,
  ) {}

  update(done: number): void {
    const now = performance.now();
    if (now < this.due) return;
    this.due = now + REDRAW_MS;
    this.isShown = true;
    const columns = this.terminal.columns || 80;
    this.terminal.write(ERASE_LINE + describeProgress(done, this.total, (now - this.started) / 1000, columns));
  }

  /** Makes way for other text, until the next update. */
  erase(): void {
    if (this.isShown) this.terminal.write(ERASE_LINE);
    this.isShown = false;
  }
}
