import { now } from "@/lib/core/clock";
import { fromDbDate, later, mondayOf } from "@/lib/core/dates";
import type { Course, CourseDate } from "@/lib/core/generated/client";
import { instantAt } from "@/lib/core/local-time";
import type { ClubContext } from "@/lib/core/tenancy";
import { occupy } from "@/lib/schedule/occupations";
import { addDates, callOff, changeDate, concernsParticipants, occupationsOf, settingAt, usableStarts } from "./dates";
import { matchSeries, seriesStarts } from "./series";
import { storedSlots } from "./timetable";

/** Fits the coming dates to the series, and returns those whose participants should hear of it. */
export async function applySeries(context: ClubContext, course: Course): Promise<CourseDate[]> {
  const { db, club, today } = context;
  // From Monday on, so that a date that has taken place this week is not made a second time.
  const monday = mondayOf(today);
  const from = later(monday, fromDbDate(course.startDate));
  const wanted = seriesStarts(club.timezone, storedSlots.parse(course.slots), from, fromDbDate(course.plannedThrough));
  const existing = await db.courseDate.findMany({
    where: {
      courseId: course.id,
      status: { not: "DROPPED" },
      seriesStartsAt: { gte: instantAt(club.timezone, monday) },
    },
    orderBy: { seriesStartsAt: "asc" },
  });
  const { matched, added } = matchSeries(club.timezone, existing, wanted);

  // A fee pays for a number of dates, so those of a postponed course move to the new days instead of being refunded.
  const replacements =
    course.priceCents && course.priceUnit === "COURSE" ? await usableStarts(context, course, added) : [];
  const fresh = new Set(added);

  const [kept, changed, dropped]: [CourseDate[], CourseDate[], CourseDate[]] = [[], [], []];
  for (const date of existing.filter(({ startsAt }) => startsAt > now())) {
    const match = matched.get(date);
    if (!match && date.status === "CLASHED") dropped.push(date);
    if (date.changedSingly || date.status !== "SCHEDULED") continue;
    const start = match && match > now() ? match : replacements.shift();
    if (!start) {
      dropped.push(date);
      continue;
    }
    fresh.delete(start);
    const setting = settingAt(course, start);
    const isNews = concernsParticipants(date, setting);
    const differs = isNews || date.capacity !== setting.capacity;
    kept.push(differs ? await changeDate(context, date, { ...setting, seriesStartsAt: start }) : date);
    if (isNews) changed.push({ ...date, ...setting });
  }
  await callOff(context, course, dropped, { status: "DROPPED" });
  await occupy(context, "COURSE", occupationsOf(course, [...kept, ...(await addDates(context, course, [...fresh]))]));
  return changed;
}
