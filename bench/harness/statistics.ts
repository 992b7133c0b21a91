export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const geometricMean = (values: number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Divides two series round by round, so that a slow spell of the machine falls on both sides. */
export const medianRatio = (above: number[], below: number[]): number =>
  median(above.map((value, round) => value / below[round]));
