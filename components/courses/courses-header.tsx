import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { getFormat } from "@/app/_lib/format";
import { load } from "@/app/_lib/load";
import { can } from "@/app/_lib/workspace";
import { Alert } from "@/components/ui/alert";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";
import { listCourseDates } from "@/lib/courses/read-courses";

export async function CoursesHeader(): Promise<ReactNode> {
  const [t, format] = [await getTranslations("courses"), await getFormat()];
  const mayWrite = await can("SCHEDULE_WRITE");
  const clashes = mayWrite ? await load(listCourseDates, { clashed: true, size: 5 }) : null;
  const add = (
    <ButtonLink href="/admin/courses/new" variant="primary">
      {t("list.add")}
    </ButtonLink>
  );
  return (
    <>
      <PageHeader title={t("title")} actions={mayWrite && add} />
      {clashes && clashes.totalElements > 0 && (
        <Alert tone="warning" title={t("list.clashes", { count: clashes.totalElements })} className="mb-4">
          {clashes.content.map(({ id, courseName, startsAt }) => (
            <Link key={id} href={`/admin/courses/dates/${id}`} className="link block py-0.5">
              {courseName}, {format.dateTime(startsAt)}
            </Link>
          ))}
        </Alert>
      )}
      <Tabs
        label={t("title")}
        tabs={[
          { href: "/admin/courses", label: t("list.all") },
          { href: "/admin/courses/timetable", label: t("list.timetable") },
        ]}
      />
    </>
  );
}
