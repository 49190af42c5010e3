import type { IsoDate } from "./dates";
import type { Locale } from "./phrases";

const REGIONS: Record<Locale, string> = { de: "de-DE", en: "en-GB" };

export function formatDate(date: IsoDate, locale: Locale): string {
  return [date.slice(8, 10), date.slice(5, 7), date.slice(0, 4)].join(locale === "de" ? "." : "/");
}

export function formatDateTime(instant: string | Date, locale: Locale, timeZone: string): string {
  const twoDigits = { day: "2-digit", month: "2-digit", hour: "2-digit", minute: "2-digit" } as const;
  return new Date(instant).toLocaleString(REGIONS[locale], { ...twoDigits, year: "numeric", timeZone });
}

/** For a moment that serves as proof, with the zone as people know it: "24.12.2026, 23:08 MEZ". */
export function formatZonedDateTime(instant: string | Date, locale: Locale, timeZone: string): string {
  const parts = new Intl.DateTimeFormat(REGIONS[locale], { timeZone, timeZoneName: "short" }).formatToParts(
    new Date(instant),
  );
  const zone = parts.find(({ type }) => type === "timeZoneName")?.value ?? timeZone;
  return `${formatDateTime(instant, locale, timeZone)} ${zone}`;
}

export function formatEuros(euros: number, locale: Locale): string {
  return euros.toLocaleString(REGIONS[locale], { style: "currency", currency: "EUR" });
}

export function formatNumber(value: number, locale: Locale, options?: Intl.NumberFormatOptions): string {
  return value.toLocaleString(REGIONS[locale], options);
}

export function fullName(person: { firstName: string; lastName: string }): string {
  return `${person.firstName} ${person.lastName}`;
}
