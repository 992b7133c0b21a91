// Stricter than `Date.parse`, which rolls 30 February over and reads a time without an offset as local.

const enum Code {
  Space = 0x20,
  Plus = 0x2b,
  Minus = 0x2d,
  Dot = 0x2e,
  Zero = 0x30,
  Colon = 0x3a,
  T = 0x54,
  Z = 0x5a,
}

const MINUTES_A_DAY = 1440;
/** From 1 March of the year 0. */
const DAYS_TO_EPOCH = 719_468;
export const MILLISECONDS_A_DAY = 86_400_000;
const MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";
const WEEKDAY = "(?:mon|tue|wed|thu|fri|sat|sun)";
const FULL_WEEKDAY = "(?:mon|tues|wednes|thurs|fri|satur|sun)day";

const timeWith = (colon: string): string =>
  `(?<hour>\\d\\d)${colon}(?<minute>\\d\\d)(?:${colon}(?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)?`;
const TIME = timeWith(":");
const MONTH_NAME = `(?<monthName>${MONTHS})`;

/** Seconds occur in local mean time, as in `+00:09:21`. */
const OFFSET =
  "(?<sign>[+-])(?<offsetHours>[01]\\d|2[0-3])(?:(?<colon>:?)(?<offsetMinutes>[0-5]\\d)(?:\\k<colon>(?<offsetSeconds>[0-5]\\d))?)?";
/** What Go puts after an offset: `CEST`, or digits where the zone has no abbreviation. */
const ABBREVIATION = " (?:[a-z]{3,5}|[+-]\\d\\d(?:\\d\\d){0,2})";
/** Java and RFC 9557: `[Europe/Paris][u-ca=japanese]`. A `!` forbids ignoring an annotation, and we know only calendars. */
const ANNOTATIONS = "(?:\\[!?[\\w/+:.-]+\\])?(?:\\[(?:!u-ca|[a-z_][\\w-]*)=[a-z\\d-]+\\])*";
/** The offset alone fixes the instant, so what follows it is passed over. */
const ZONE = ` ?(?:z|utc?|gmt|(?:utc|gmt)?${OFFSET}(?:${ABBREVIATION})?)${ANNOTATIONS}`;
const GO_MONOTONIC_CLOCK = " m=[+-]\\d+(?:\\.\\d+)?";
const COMMENT = " \\([^()]*\\)";

const SPELLINGS = [
  // ISO 8601, SQL, Go and Java
  `(?<year>\\d{4}|[+-]\\d{6})-(?<month>\\d\\d)-(?<day>\\d\\d)(?:[t ]${TIME}(?:${ZONE}(?:${GO_MONOTONIC_CLOCK})?)?)?`,
  // ISO 8601's basic form
  `(?<year>\\d{4})(?<month>\\d\\d)(?<day>\\d\\d)(?:t${timeWith(":?")}(?:${ZONE})?)?`,
  // HTTP and mail
  `(?:${WEEKDAY}, {1,2})?(?<day>\\d\\d?) ${MONTH_NAME} (?<year>\\d{4}) ${TIME}${ZONE}(?:${COMMENT})?`,
  // HTTP's obsolete form from RFC 850, and that of cookies
  `(?:${WEEKDAY}|${FULL_WEEKDAY}), (?<day>\\d\\d)-${MONTH_NAME}-(?<year>\\d\\d|\\d{4}) ${TIME}${ZONE}`,
  // Unix's `date`, and HTTP's other obsolete form, which has no zone
  `${WEEKDAY} ${MONTH_NAME} {1,2}(?<day>\\d\\d?) ${TIME}(?:${ZONE})? (?<year>\\d{4})`,
  // JavaScript's `toString`
  `${WEEKDAY} ${MONTH_NAME} (?<day>\\d\\d) (?<year>\\d{4}) ${TIME}${ZONE}(?:${COMMENT})?`,
];
let forms: RegExp[] | undefined;

/** Milliseconds, as ASP.NET writes them. The offset only tells where the writer was. */
const DOT_NET = /^\/Date\((-?\d{1,16})(?:[+-]\d{4})?\)\/$/;

/** The instant that a text names, or `undefined`. */
export function parseDate(text: string): Date | undefined {
  // The epoch itself is 0, so it also takes the slow path, which gives the same result.
  const date = new Date(commonTime(text) || anyTime(text));
  return Number.isNaN(date.getTime()) ? undefined : date;
}

export const EPOCH_ADVICE = 'Take an epoch with s.date({ wire: "seconds" }) or "milliseconds".';

/** What to say about a text that is no date. */
export function adviseOnDate(text: string): string | undefined {
  if (/^\d{9,}$/.test(text)) return EPOCH_ADVICE;
  const isAmbiguous = /^\d\d?([/.-])\d\d?\1\d{2,4}\b/.test(text);
  return isAmbiguous
    ? "That is ambiguous: the day or the month may come first. Read it with s.transform()."
    : undefined;
}

/** Too large for any part of a date. Unlike `NaN`, it keeps the arithmetic in integers. */
const NO_DIGITS = 10_000;

function twoDigits(text: string, index: number): number {
  const tens = text.charCodeAt(index) - Code.Zero;
  const ones = text.charCodeAt(index + 1) - Code.Zero;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : NO_DIGITS;
}

/** Reads `2024-05-01` and `2024-05-01T09:30:00.123+02:00` without allocating. `NaN` leaves the text to `anyTime`. */
function commonTime(text: string): number {
  const { length } = text;
  if (text.charCodeAt(4) !== Code.Minus || text.charCodeAt(7) !== Code.Minus) return NaN;
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  if (year >= NO_DIGITS) return NaN;
  const days = daysSinceEpoch(year, twoDigits(text, 5), twoDigits(text, 8));
  if (length === 10) return timeOf(days, 0, 0, 0, 0);
  if (text.charCodeAt(13) !== Code.Colon || text.charCodeAt(16) !== Code.Colon) return NaN;
  if (text.charCodeAt(10) !== Code.T && text.charCodeAt(10) !== Code.Space) return NaN;

  let index = 19;
  let milliseconds = 0;
  if (length > 20 && text.charCodeAt(index) === Code.Dot) {
    for (index++; index < length; index++) {
      const digit = text.charCodeAt(index) - Code.Zero;
      if (digit < 0 || digit > 9) break;
      if (index < 23) milliseconds += digit * (index === 20 ? 100 : index === 21 ? 10 : 1);
    }
    if (index === 20) return NaN;
  }
  const zone = index === length ? 0 : commonZone(text, index);
  return timeOf(days, twoDigits(text, 11), twoDigits(text, 14), twoDigits(text, 17), zone) + milliseconds;
}

/** The minutes of the `Z` or `+02:00` that ends the text, or `NaN`. */
function commonZone(text: string, index: number): number {
  const sign = text.charCodeAt(index);
  if (index + 1 === text.length) return sign === Code.Z ? 0 : NaN;
  if (index + 6 !== text.length || text.charCodeAt(index + 3) !== Code.Colon) return NaN;
  const hours = twoDigits(text, index + 1);
  const minutes = twoDigits(text, index + 4);
  if (hours > 23 || minutes > 59) return NaN;
  return (hours * 60 + minutes) * (sign === Code.Plus ? 1 : sign === Code.Minus ? -1 : NaN);
}

function anyTime(text: string): number {
  forms ??= SPELLINGS.map((spelling) => new RegExp(`^${spelling}$`, "i"));
  for (const form of forms) {
    const parts = form.exec(text)?.groups;
    if (parts === undefined) continue;
    const { year, month, monthName, day, hour = 0, minute = 0, second = 0, fraction = "" } = parts;
    const { sign, offsetHours = 0, offsetMinutes = 0, offsetSeconds = 0 } = parts;
    const monthNumber = monthName ? MONTHS.split("|").indexOf(monthName.toLowerCase()) + 1 : +month;
    const days = daysSinceEpoch(year.length === 2 ? withCentury(+year) : +year, monthNumber, +day);
    const direction = sign === "-" ? -1 : 1;
    const time = timeOf(days, +hour, +minute, +second, direction * (+offsetHours * 60 + +offsetMinutes));
    return time - direction * +offsetSeconds * 1000 + +fraction.slice(0, 3).padEnd(3, "0");
  }
  return Number(DOT_NET.exec(text)?.[1]);
}

/** As RFC 9110 says: the latest year with these two digits that is at most 50 years ahead. */
function withCentury(twoDigitYear: number): number {
  const latest = new Date().getUTCFullYear() + 50;
  return latest - ((latest - twoDigitYear) % 100);
}

/** Days since the epoch. Years count from March here, which puts the leap day last. The month may be 13. */
function firstOfMonth(year: number, month: number): number {
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return years * 365 + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) - DAYS_TO_EPOCH;
}

/** `NaN` for a day that does not exist. */
function daysSinceEpoch(year: number, month: number, day: number): number {
  const days = firstOfMonth(year, month) + day - 1;
  return month >= 1 && month <= 12 && day >= 1 && (day <= 28 || days < firstOfMonth(year, month + 1)) ? days : NaN;
}

/** `NaN` for a time that does not exist. A leap second ends a day in UTC, and is read as the second before it. */
function timeOf(days: number, hour: number, minute: number, second: number, zone: number): number {
  const minutes = days * MINUTES_A_DAY + hour * 60 + minute - zone;
  if (hour > 23 || minute > 59 || (second > 59 && (second > 60 || (minutes + 1) % MINUTES_A_DAY !== 0))) return NaN;
  return (minutes * 60 + Math.min(second, 59)) * 1000;
}
