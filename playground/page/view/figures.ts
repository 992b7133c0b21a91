import { MIN_TIMED_BYTES, type Timing } from "../messages.ts";

export const NO_FIGURE = "–";

export const figure = (number: number, digits = 0): string =>
  number.toLocaleString("en", { maximumFractionDigits: digits });

export function size(bytes: number): string {
  const step = Math.min(Math.floor(Math.log10(bytes || 1) / 3), 3);
  return `${figure(bytes / 1000 ** step, step === 3 ? 2 : 1)} ${["B", "kB", "MB", "GB"][step]}`;
}

/** Never rounds to 0% or 100%. */
export function percent(share: number): string {
  if (share > 0 && share < 0.01) return "<1%";
  return share > 0.99 && share < 1 ? ">99%" : `${Math.round(share * 100)}%`;
}

export function rate({ bytes, milliseconds }: Timing): string {
  if (bytes < MIN_TIMED_BYTES || milliseconds === 0) return NO_FIGURE;
  return `${figure(bytes / milliseconds / 1000)} MB/s`;
}
