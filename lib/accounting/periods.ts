import { addMonths, dateOf, dateParts, monthsFrom, type IsoDate } from "@/lib/core/dates";
import { invalidField } from "@/lib/core/errors";

export interface Period {
  from: IsoDate;
  to: IsoDate;
}

function monthOf(day: IsoDate): Period {
  const { year, month } = dateParts(day);
  return monthsFrom(dateOf(year, month, 1), 1);
}

export function fiscalYearOf(day: IsoDate, startMonth: number): Period {
  const { year, month } = dateParts(day);
  return monthsFrom(dateOf(month < startMonth ? year - 1 : year, startMonth, 1), 12);
}

export const QUICK_PICKS = ["lastMonth", "lastQuarter", "lastYear", "thisYear"] as const;

/** Quarters are those of the calendar, as in a VAT return; years are fiscal years. */
export function quickPicks(today: IsoDate, startMonth: number): Record<(typeof QUICK_PICKS)[number], Period> {
  const { year, month } = dateParts(today);
  return {
    lastMonth: monthOf(addMonths(today, -1)),
    lastQuarter: monthsFrom(dateOf(year, month - ((month - 1) % 3) - 3, 1), 3),
    lastYear: fiscalYearOf(addMonths(today, -12), startMonth),
    thisYear: fiscalYearOf(today, startMonth),
  };
}

/** A missing end is that of the other's month. Without either it is last month. */
export function choosePeriod(given: Partial<Period>, today: IsoDate): Period {
  const month = monthOf(given.from ?? given.to ?? addMonths(today, -1));
  const { from = month.from, to = month.to } = given;
  if (to < from) throw invalidField("to", "accounting.errors.endBeforeStart");
  return { from, to };
}

/** What the screen shows instead of a month that nobody has asked for and that has no bookings, as in a new club. */
export function periodInsteadOf(
  shown: { bookingCount: number },
  asked: { from?: unknown; to?: unknown },
  today: IsoDate,
  startMonth: number,
): Period | null {
  return shown.bookingCount > 0 || asked.from || asked.to ? null : fiscalYearOf(today, startMonth);
}
