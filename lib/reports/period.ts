import { z } from "zod";
import { addDays, addMonths, dateOf, dateParts, earlier, later, type IsoDate } from "@/lib/core/dates";
import { invalidField } from "@/lib/core/errors";
import { date, dateOut, integer } from "@/lib/core/fields";
import { MAX_PAGE_SIZE, paging } from "@/lib/core/paging";

export interface Period {
  from: IsoDate;
  to: IsoDate;
}

const MAX_MONTHS = 120;

export const reportPeriodInput = z.object({
  from: date.optional().meta({ description: "Default: the first of the month eleven months before `to`." }),
  to: date.optional().meta({ description: `Default: today. A period touches ${MAX_MONTHS} months at most.` }),
});

export const reportPeriodOut = { from: dateOut, to: dateOut };

/** For a report that is read as a whole. */
export const reportPaging = { ...paging, size: integer(1, MAX_PAGE_SIZE).default(MAX_PAGE_SIZE) };

function firstOfMonth(day: IsoDate, monthsLater = 0): IsoDate {
  const { year, month } = dateParts(day);
  return dateOf(year, month + monthsLater, 1);
}

export const PERIOD_PICKS = [
  "thisMonth",
  "lastMonth",
  "lastTwelveMonths",
  "thisYear",
  "lastYear",
  "lastThreeYears",
] as const;

export function periodPicks(today: IsoDate): Record<(typeof PERIOD_PICKS)[number], Period> {
  const { year } = dateParts(today);
  return {
    thisMonth: { from: firstOfMonth(today), to: today },
    lastMonth: { from: firstOfMonth(today, -1), to: addDays(firstOfMonth(today), -1) },
    lastTwelveMonths: { from: firstOfMonth(today, -11), to: today },
    thisYear: { from: dateOf(year, 1, 1), to: today },
    lastYear: { from: dateOf(year - 1, 1, 1), to: dateOf(year - 1, 12, 31) },
    lastThreeYears: { from: firstOfMonth(today, -35), to: today },
  };
}

export function chooseReportPeriod(given: Partial<Period>, today: IsoDate): Period {
  const to = given.to ?? later(today, given.from ?? today);
  const from = given.from ?? firstOfMonth(to, -11);
  if (to < from) throw invalidField("to", "accounting.errors.endBeforeStart");
  if (from < firstOfMonth(to, 1 - MAX_MONTHS)) {
    throw invalidField("from", "reports.errors.periodTooLong", { months: MAX_MONTHS });
  }
  return { from, to };
}

/** The calendar months that a period touches, the first and the last cut to it. */
export function monthsOf({ from, to }: Period): Period[] {
  const months: Period[] = [];
  for (let first = firstOfMonth(from); first <= to; first = addMonths(first, 1)) {
    months.push({ from: later(first, from), to: earlier(addDays(addMonths(first, 1), -1), to) });
  }
  return months;
}
