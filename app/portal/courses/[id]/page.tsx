import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { ClientMessages } from "@/app/_lib/client-messages";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { OwnDateRows, WholeCourseButton } from "@/components/courses/own-places";
import { CourseFacts, PlaceBadge } from "@/components/courses/parts";
import { Stack } from "@/components/portal/rows";
import { Alert } from "@/components/ui/alert";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";
import { found } from "@/lib/core/errors";
import { viewCourse } from "@/lib/courses/browse";
import { requireMembership } from "../../membership";

export const generateMetadata = titled("courses.fields.name");

const DATES_SHOWN = 5;

export default async function OwnCoursePage({ params, searchParams }: PageProps<"id">): Promise<ReactNode> {
  await requireMembership();
  const t = await getTranslations("courses");
  const query = await searchParams;
  const { dates, viewer, family, ...course } = await load(viewCourse, await params, query);
  const { id: memberId, name } = found(viewer);
  // The date that the member has come for is among those that show.
  const dateId = dates.find(({ id }) => String(id) === query.dateId)?.id;
  const shown = Math.max(DATES_SHOWN, dates.findIndex(({ id }) => id === dateId) + 1);
  const pageOf = (id: number): string =>
    `/portal/courses/${course.id}?memberId=${id}${dateId ? `&dateId=${dateId}` : ""}`;
  const whose = { course, memberId };
  return (
    <ClientMessages namespaces={["courses", "contracts"]}>
      <PageHeader
        back={{ href: `/portal/courses?memberId=${memberId}`, label: t("title") }}
        title={course.name}
        description={name}
        badge={course.own && <PlaceBadge place={course.own} />}
        actions={<WholeCourseButton {...whose} dates={dates} />}
      />
      {course.visible && family.length > 1 && (
        <Tabs
          label={t("week.person")}
          current={pageOf(memberId)}
          tabs={family.map((each) => ({ href: pageOf(each.id), label: each.name }))}
        />
      )}
      <Stack>
        {course.status === "CANCELLED" && <Alert tone="warning">{t("errors.cancelled")}</Alert>}
        <Card title={t("detail.dates")} flush>
          {dates.length === 0 && <EmptyState size="compact" title={t("detail.noDates")} />}
          <OwnDateRows {...whose} dates={dates.slice(0, shown)} />
          {dates.length > shown && (
            <details className="border-t">
              <summary className="link cursor-pointer px-4 py-3">
                {t("detail.showAll", { count: dates.length })}
              </summary>
              <OwnDateRows {...whose} dates={dates.slice(shown)} />
            </details>
          )}
        </Card>
        <Card title={t("detail.facts")}>
          <CourseFacts course={course} />
        </Card>
      </Stack>
    </ClientMessages>
  );
}
