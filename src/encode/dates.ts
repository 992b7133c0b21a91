import { Byte } from "../scan/bytes.js";

export const MILLISECONDS_A_DAY = 86_400_000;

/** Days from 1 March 0000 to the Unix epoch. Starting the year in March puts the leap day last. */
const DAYS_TO_EPOCH = 719_468;
const DAYS_IN_400_YEARS = 146_097;

/** The years 1000 to 9999. */
const EARLIEST = -30_610_224_000_000;
const LATEST = 253_402_300_799_999;

const enum Letter {
  T = 0x54,
  Z = 0x5a,
}

const digit = (value: number, unit: number): number => Byte.Zero + (((value / unit) | 0) % 10);

/** What `toISOString` gives, without its call into the engine's formatter. */
export function isoText(time: number): string {
  if (time < EARLIEST || time > LATEST) return new Date(time).toISOString();
  const daysSinceEpoch = Math.floor(time / MILLISECONDS_A_DAY);
  const milliseconds = (time - daysSinceEpoch * MILLISECONDS_A_DAY) | 0;
  const quarterDays = 4 * ((daysSinceEpoch | 0) + DAYS_TO_EPOCH) + 3;
  const century = (quarterDays / DAYS_IN_400_YEARS) | 0;
  const inCentury = (quarterDays % DAYS_IN_400_YEARS) | 3;
  const dayOfYear = (inCentury % 1461) >> 2;
  // From March on, every five months have 153 days.
  const monthsSinceMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear + 1 - (((153 * monthsSinceMarch + 2) / 5) | 0);
  const month = ((monthsSinceMarch + 2) % 12) + 1;
  const year = 100 * century + ((inCentury / 1461) | 0) + (month < 3 ? 1 : 0);
  const hour = (milliseconds / 3_600_000) | 0;
  const minute = ((milliseconds / 60_000) | 0) % 60;
  const second = ((milliseconds / 1000) | 0) % 60;
  // biome-ignore format: a line for each part of the text
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), Byte.Minus,
    digit(month, 10), digit(month, 1), Byte.Minus,
    digit(day, 10), digit(day, 1), Letter.T,
    digit(hour, 10), digit(hour, 1), Byte.Colon,
    digit(minute, 10), digit(minute, 1), Byte.Colon,
    digit(second, 10), digit(second, 1), Byte.Dot,
    digit(milliseconds, 100), digit(milliseconds, 10), digit(milliseconds, 1), Letter.Z,
  );
}
