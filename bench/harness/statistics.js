export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Divides two series round by round, so that a slow spell of the machine falls on both sides. */
export const medianRatio = (above, below) => median(above.map((value, round) => value / below[round]));
