import { geometricMean } from "../harness/statistics.ts";
import { figure, times } from "./format.ts";

const SMALL_BODY_BYTES = 1000;

/** A speed ratio for each set of bodies, from the lowest to the highest, and their geometric mean. */
export interface Speed {
  ratios: { name: string; bodyBytes: number; ratio: number }[];
  mean: number;
}

/** The mean, and its range if there is more than one ratio. */
export function withRange({ mean, ratios }: Speed): string {
  if (ratios.length < 2) return times(mean);
  return `${times(mean)} (${figure(ratios[0].ratio)}–${figure(ratios[ratios.length - 1].ratio)})`;
}

/** The geometric mean over the sets whose mean body is under 1 KB, if there are any. */
export function smallBodyMean({ ratios }: Speed): number | undefined {
  const small = ratios.filter(({ bodyBytes }) => bodyBytes < SMALL_BODY_BYTES).map(({ ratio }) => ratio);
  return small.length > 0 ? geometricMean(small) : undefined;
}

export const setsLost = ({ ratios }: Speed): string =>
  `${ratios.filter(({ ratio }) => ratio < 1).length} of ${ratios.length}`;
