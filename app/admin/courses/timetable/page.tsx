import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { getFormat } from "@/app/_lib/format";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { can, clubWorkspace } from "@/app/_lib/workspace";
import { CoursesHeader } from "@/components/courses/courses-header";
import { Occupancy, timesOf, WeekdayName, WeekLinks } from "@/components/courses/parts";
import { Section } from "@/components/ui/card";
import { cn } from "@/components/ui/cn";
import { Blank } from "@/components/ui/format";
import { Link } from "@/components/ui/link";
import { addDays, mondayOf } from "@/lib/core/dates";
import { date } from "@/lib/core/fields";
import { MAX_PAGE_SIZE } from "@/lib/core/paging";
import { listCourseDates } from "@/lib/courses/read-courses";
import { WEEKDAYS } from "@/lib/courses/schemas";

export const generateMetadata = titled("courses.list.timetable");

export default async function TimetablePage({ searchParams }: PageProps): Promise<ReactNode> {
  const { today } = (await clubWorkspace("SCHEDULE_READ")).club;
  const [t, format] = [await getTranslations("courses"), await getFormat()];
  const from = mondayOf(date.safeParse((await searchParams).from).data ?? today);
  const to = addDays(from, 6);
  const { content: dates } = await load(listCourseDates, { from, to, size: MAX_PAGE_SIZE });
  const manages = await can("PLACES_MANAGE");
  return (
    <>
      <CoursesHeader />
      <Section
        title={`${format.date(from)} – ${format.date(to)}`}
        description={dates.length === 0 && t("week.empty")}
        actions={<WeekLinks from={from} href="/admin/courses/timetable?" />}
      >
        <div className="grid grid-cols-1 gap-x-2 gap-y-4 sm:grid-cols-3 xl:grid-cols-7">
          {WEEKDAYS.map((name, index) => {
            const day = addDays(from, index);
            const ofDay = dates.filter((each) => each.day === day);
            return (
              <div key={name} className="grid min-w-0 grid-cols-1 content-start gap-2">
                <h3 className={cn("border-b pb-1 font-semibold", day === today && "border-accent-ink text-accent-ink")}>
                  <WeekdayName weekday={index + 1} />
                  <span className="block text-xs font-normal text-muted">{format.date(day)}</span>
                </h3>
                {ofDay.length === 0 && <Blank />}
                {ofDay.map((each) => (
                  <Link
                    key={each.id}
                    href={manages ? `/admin/courses/dates/${each.id}` : `/admin/courses/${each.courseId}`}
                    prefetch={false}
                    className="block rounded-lg border bg-surface p-2.5 shadow-card hover:bg-hover"
                  >
                    <span className="block text-xs text-muted tabular-nums">{timesOf(each)}</span>
                    <span className="block font-medium hyphens-auto">{each.courseName}</span>
                    <span className="block text-xs text-muted">{each.resourceName}</span>
                    <span className="mb-1 block text-xs text-muted">{each.trainerName}</span>
                    <Occupancy date={each} />
                  </Link>
                ))}
              </div>
            );
          })}
        </div>
      </Section>
    </>
  );
}
