import type { Translate } from "@/lib/core/phrases";
import { WEEKDAYS } from "./schemas";
import type { Slot } from "./series";

function wordWeekday(t: Translate, weekday: number): string {
  return t(`courses.weekday.${WEEKDAYS[weekday - 1] ?? "MONDAY"}`);
}

export function wordSlots(t: Translate, slots: readonly Slot[]): string {
  return slots.map(({ weekday, startTime }) => `${wordWeekday(t, weekday)} ${startTime}`).join(", ");
}
