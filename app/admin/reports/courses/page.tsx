import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { getFormat } from "@/app/_lib/format";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { MonthlyChart } from "@/components/reports/monthly-chart";
import { MonthlyTable } from "@/components/reports/monthly-table";
import { ReportHeader } from "@/components/reports/report-header";
import { ReportPeriod } from "@/components/reports/report-period";
import { Card } from "@/components/ui/card";
import { DataTable, type Column } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { Blank } from "@/components/ui/format";
import { Link } from "@/components/ui/link";
import { ExportButton } from "@/components/ui/list-toolbar";
import { Stat, StatGrid } from "@/components/ui/stat";
import { reportCourses, reportCoursesByMonth, type CourseUsage } from "@/lib/reports/course-utilisation";

export const generateMetadata = titled("reports.catalogue.courses.title");

const SERIES = ["places", "enrolled", "attended", "waiting"] as const;
const FIGURES = [
  ["dates", 4],
  ["places", 2],
  ["enrolled", 2],
  ["attended", 3],
  ["waiting", 3],
  ["utilisation", 1],
  ["attendance", 1],
] as const;

export default async function CourseReportPage({ searchParams }: PageProps): Promise<ReactNode> {
  const [t, format, params] = await Promise.all([getTranslations("reports"), getFormat(), searchParams]);
  const report = await load(reportCourses, {}, params);
  const { from, to, total, months } = report;
  const allCourses = `/admin/reports/courses?from=${from}&to=${to}`;
  const chosen = report.content.find(({ courseId }) => String(courseId) === params.courseId);
  const figure = (usage: CourseUsage, field: keyof CourseUsage): ReactNode => {
    const value = usage[field];
    if (value === null) return <Blank />;
    return field === "utilisation" || field === "attendance" ? t("courses.percent", { value }) : format.number(value);
  };
  const figures = FIGURES.map(([field, priority]): Column<CourseUsage> => ({
    header: t(`courses.${field}`),
    align: "right",
    priority,
    cell: (row) => figure(row, field),
  }));
  return (
    <>
      <ReportHeader report="courses" />
      <ReportPeriod from={from} to={to} />
      <div className="grid grid-cols-1 gap-5">
        {params.courseId && (
          <p>
            {chosen && `${t("courses.only", { name: chosen.name })} `}
            <Link className="link" href={allCourses}>
              {t("courses.showAll")}
            </Link>
          </p>
        )}
        {total.dates === 0 ? (
          <EmptyState title={t("courses.empty")} description={t("courses.emptyHint")} />
        ) : (
          <>
            <StatGrid>
              {(["dates", "utilisation", "attendance", "waiting"] as const).map((field) => (
                <Stat
                  key={field}
                  label={t(`courses.${field}`)}
                  value={figure(total, field)}
                  hint={t(`courses.hints.${field}`)}
                />
              ))}
            </StatGrid>
            <MonthlyChart
              title={t("courses.chart")}
              kind="bar"
              series={SERIES.map((field) => t(`courses.${field}`))}
              points={months.map((row) => ({ month: row.month, values: SERIES.map((field) => row[field]) }))}
            />
            <Card
              flush
              title={t("courses.byCourse")}
              description={t("courses.byCourseHint")}
              actions={<ExportButton operation={reportCourses.spec.name} />}
            >
              <DataTable
                label={t("courses.byCourse")}
                rows={report}
                rowKey={({ courseId }) => courseId}
                rowHref={({ courseId }) => `${allCourses}&courseId=${courseId}`}
                columns={[{ header: t("courses.course"), cell: ({ name }) => name }, ...figures]}
              />
            </Card>
            <MonthlyTable
              title={t("courses.byMonth")}
              operation={reportCoursesByMonth.spec.name}
              months={months}
              columns={figures}
            />
          </>
        )}
      </div>
    </>
  );
}
