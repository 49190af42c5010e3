// Calendar dates are ISO strings: they compare with < and >, travel through JSON and know no time zone.
// The arithmetic is plain Date.UTC because a billing run does it millions of times, too often for a Temporal polyfill.

export type IsoDate = string;

const MS_PER_DAY = 86_400_000;

// Writing a date out is the slow step, and a run meets the same few hundred days over and over.
const writtenOut = new Map<number, IsoDate>();
const MAX_REMEMBERED = 50_000;

function dateAt(milliseconds: number): IsoDate {
  const dayNumber = milliseconds / MS_PER_DAY;
  let date = writtenOut.get(dayNumber);
  if (date === undefined) {
    if (writtenOut.size >= MAX_REMEMBERED) writtenOut.clear();
    writtenOut.set(dayNumber, (date = fromDbDate(new Date(milliseconds))));
  }
  return date;
}

export function dateParts(date: IsoDate): { year: number; month: number; day: number } {
  return { year: Number(date.slice(0, 4)), month: Number(date.slice(5, 7)), day: Number(date.slice(8, 10)) };
}

/** Months past 12 or below 1 roll over; a day that the month lacks becomes its last. */
export function dateOf(year: number, month: number, day: number): IsoDate {
  return dateAt(Math.min(Date.UTC(year, month - 1, day), Date.UTC(year, month, 0)));
}

export function isIsoDate(text: string): boolean {
  if (!/^\d{4}-\d{2}-\d{2}$/.test(text)) return false;
  const parsed = new Date(text);
  return !Number.isNaN(parsed.getTime()) && fromDbDate(parsed) === text;
}

export function addDays(date: IsoDate, days: number): IsoDate {
  return dateAt(Date.parse(date) + days * MS_PER_DAY);
}

export function addMonths(date: IsoDate, months: number): IsoDate {
  const { year, month, day } = dateParts(date);
  return dateOf(year, month + months, day);
}

export function daysBetween(from: IsoDate, to: IsoDate): number {
  return (Date.parse(to) - Date.parse(from)) / MS_PER_DAY;
}

/** Counts both ends. */
export function dayCount(first: IsoDate, last: IsoDate): number {
  return daysBetween(first, last) + 1;
}

/** 1 is Monday, 7 is Sunday. */
export function weekday(date: IsoDate): number {
  return new Date(date).getUTCDay() || 7;
}

export function mondayOf(day: IsoDate): IsoDate {
  return addDays(day, 1 - weekday(day));
}

/** The first and last day of so many months. */
export function monthsFrom(from: IsoDate, months: number): { from: IsoDate; to: IsoDate } {
  return { from, to: addDays(addMonths(from, months), -1) };
}

export function later(a: IsoDate, b: IsoDate): IsoDate {
  return a > b ? a : b;
}

export function earlier(a: IsoDate, b: IsoDate): IsoDate {
  return a < b ? a : b;
}

/** Someone born on 29 February gets older on 1 March in other years (§ 188 BGB). */
export function ageOn(dateOfBirth: IsoDate, day: IsoDate): number {
  return dateParts(day).year - dateParts(dateOfBirth).year - (day.slice(5) < dateOfBirth.slice(5) ? 1 : 0);
}

const dateFormats = new Map<string, Intl.DateTimeFormat>();

export function dateIn(timeZone: string, instant: Date): IsoDate {
  let format = dateFormats.get(timeZone);
  if (!format) dateFormats.set(timeZone, (format = new Intl.DateTimeFormat("sv-SE", { timeZone })));
  return format.format(instant);
}

// Prisma shows a `date` column as midnight UTC.
export function fromDbDate(value: Date): IsoDate;
export function fromDbDate(value: Date | null): IsoDate | null;
export function fromDbDate(value: Date | null): IsoDate | null {
  return value && value.toISOString().slice(0, 10);
}

export function toDbDate(date: IsoDate): Date;
export function toDbDate(date: IsoDate | null): Date | null;
export function toDbDate(date: IsoDate | undefined): Date | undefined;
export function toDbDate(date: IsoDate | null | undefined): Date | null | undefined;
export function toDbDate(date: IsoDate | null | undefined): Date | null | undefined {
  return typeof date === "string" ? new Date(date) : date;
}
