// A suite's report is { tables: [{ title, columns, rows }], notes, failures, chart? }, and every cell is text.

const NOT_MEASURED = "–";

/** Three significant digits, or a whole number where that is longer. */
export function figure(value, unit = "") {
  if (value === undefined || Number.isNaN(value)) return NOT_MEASURED;
  const digits = value >= 99.95 ? Math.round(value).toLocaleString("en-US") : value.toFixed(value >= 9.995 ? 1 : 2);
  return digits + unit;
}

export const times = (ratio) => figure(ratio, "×");

export const verdict = (target, isMet) => `${target} ${isMet ? "met" : "MISSED"}`;

export const atLeast = (ratio, target) => verdict(`${Number(target.toFixed(2))}×`, ratio >= target);

export const worstOf = ({ ratios, worst }) => (ratios.length > 1 ? `${times(worst.ratio)} ${worst.name}` : "");

/** Whether a column holds only figures, and so reads best aligned to the right. */
export const isNumeric = (rows, column) => rows.every((row) => /^(?:-?[\d.,]+(?:×| \w+)?|–|)$/.test(row[column]));
