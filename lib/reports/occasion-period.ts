// Birthdays and jubilees look ahead, and a year at most, so that nobody is listed twice.
import { z } from "zod";
import { addDays, addMonths, dateOf, dateParts, monthsFrom, type IsoDate } from "@/lib/core/dates";
import { invalidField } from "@/lib/core/errors";
import { date } from "@/lib/core/fields";
import type { Period } from "./period";

export const occasionPeriodInput = z.object({
  from: date.optional().meta({ description: "Default: today for birthdays, 1 January for jubilees." }),
  to: date.optional().meta({ description: "Default: a month on for birthdays, a year on for jubilees." }),
});

export const OCCASION_PICKS = ["comingMonth", "nextMonth", "thisYear", "nextYear"] as const;

export function occasionPicks(today: IsoDate): Record<(typeof OCCASION_PICKS)[number], Period> {
  const { year, month } = dateParts(today);
  return {
    comingMonth: monthsFrom(today, 1),
    nextMonth: monthsFrom(dateOf(year, month + 1, 1), 1),
    thisYear: monthsFrom(dateOf(year, 1, 1), 12),
    nextYear: monthsFrom(dateOf(year + 1, 1, 1), 12),
  };
}

/** Without both ends, the period is `months` long; without either, it starts on `start`. */
export function chooseOccasionPeriod(given: Partial<Period>, start: IsoDate, months: number): Period {
  const from = given.from ?? (given.to ? addMonths(addDays(given.to, 1), -months) : start);
  const to = given.to ?? monthsFrom(from, months).to;
  if (to < from) throw invalidField("to", "accounting.errors.endBeforeStart");
  const { year, month, day } = dateParts(from);
  if (to >= dateOf(year + 1, month, day)) throw invalidField("to", "reports.errors.periodTooLong", { months: 12 });
  return { from, to };
}
