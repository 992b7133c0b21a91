const NOT_MEASURED = "–";

/** Three significant digits, or a whole number where that is longer. */
export function figure(value: number | undefined, unit = ""): string {
  if (value === undefined || Number.isNaN(value)) return NOT_MEASURED;
  const digits = value >= 99.95 ? Math.round(value).toLocaleString("en-US") : value.toFixed(value >= 9.995 ? 1 : 2);
  return digits + unit;
}

export const times = (ratio: number | undefined): string => figure(ratio, "×");

export function size(bytes: number): string {
  if (bytes < 1000) return `${Math.round(bytes)} B`;
  return bytes < 1e6 ? figure(bytes / 1e3, " KB") : figure(bytes / 1e6, " MB");
}

export const mebibytes = (bytes: number): string => figure(bytes / 2 ** 20, " MiB");
