import { addDays, dateIn, mondayOf, type IsoDate } from "@/lib/core/dates";
import { instantAt, type TimeOfDay } from "@/lib/core/local-time";

export interface Slot {
  weekday: number;
  startTime: TimeOfDay;
}

/** The starts of a weekly series between two days, both included, in order. */
export function seriesStarts(timeZone: string, slots: readonly Slot[], from: IsoDate, through: IsoDate): Date[] {
  const starts = new Set<number>();
  for (let monday = mondayOf(from); monday <= through; monday = addDays(monday, 7)) {
    for (const slot of slots) {
      const day = addDays(monday, slot.weekday - 1);
      if (day >= from && day <= through) starts.add(instantAt(timeZone, day, slot.startTime).getTime());
    }
  }
  return [...starts].sort((a, b) => a - b).map((start) => new Date(start));
}

/**
 * Gives each existing date its start in a changed series: the same one, else one on its day, else one in its week.
 * That is how enrolments follow a course from Monday to Tuesday.
 */
export function matchSeries<Row extends { seriesStartsAt: Date }>(
  timeZone: string,
  existing: readonly Row[],
  wanted: readonly Date[],
): { matched: Map<Row, Date>; added: Date[] } {
  const matched = new Map<Row, Date>();
  const added = new Set(wanted);
  const dayOf = (start: Date): IsoDate => dateIn(timeZone, start);
  for (const keyOf of [(start: Date) => start.toISOString(), dayOf, (start: Date) => mondayOf(dayOf(start))]) {
    const open = [...added].map((start) => ({ start, key: keyOf(start) }));
    for (const row of existing.filter((each) => !matched.has(each))) {
      const wantedKey = keyOf(row.seriesStartsAt);
      const match = open.find(({ start, key }) => key === wantedKey && added.has(start));
      if (!match) continue;
      matched.set(row, match.start);
      added.delete(match.start);
    }
  }
  return { matched, added: [...added] };
}
