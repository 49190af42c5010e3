import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { getFormat } from "@/app/_lib/format";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { figureColumn } from "@/components/reports/figure-columns";
import { MonthText } from "@/components/reports/month-text";
import { MonthlyChart } from "@/components/reports/monthly-chart";
import { MonthlyTable } from "@/components/reports/monthly-table";
import { ReportHeader } from "@/components/reports/report-header";
import { ReportPeriod } from "@/components/reports/report-period";
import { Card } from "@/components/ui/card";
import { DataTable } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { Blank } from "@/components/ui/format";
import { ExportButton } from "@/components/ui/list-toolbar";
import { Stat, StatGrid } from "@/components/ui/stat";
import { COHORT_AGES, getChurnReport, getCohortReport, type ChurnMonth, type Cohort } from "@/lib/reports/churn";

export const generateMetadata = titled("reports.catalogue.churn.title");

const PRIORITY_OF_AGE = { 1: 2, 3: 1, 6: 2, 12: 1, 24: 2 } as const;

export default async function ChurnReportPage({ searchParams }: PageProps): Promise<ReactNode> {
  const t = await getTranslations("reports");
  const format = await getFormat();
  const { from, to, lost, monthlyRate, content: months } = await load(getChurnReport, {}, await searchParams);
  const cohorts = await load(getCohortReport, { from, to });
  return (
    <>
      <ReportHeader report="churn" />
      <ReportPeriod from={from} to={to} />
      <div className="grid grid-cols-1 gap-5">
        <StatGrid>
          <Stat label={t("churn.monthlyRate")} value={monthlyRate === null ? <Blank /> : format.percent(monthlyRate)} />
          <Stat label={t("churn.lostTotal")} value={format.number(lost)} hint={t("churn.lostHint")} />
        </StatGrid>
        <MonthlyChart
          kind="bar"
          percent
          title={t("churn.chart")}
          series={[t("churn.rate")]}
          points={months.flatMap(({ month, rate }) => (rate === null ? [] : { month, values: [rate] }))}
        />
        <Card
          flush
          title={t("cohorts.title")}
          description={t("cohorts.description")}
          actions={<ExportButton operation={getCohortReport.spec.name} />}
        >
          <DataTable
            label={t("cohorts.title")}
            rows={cohorts.content}
            empty={<EmptyState size="compact" title={t("cohorts.empty")} />}
            columns={[
              { header: t("cohorts.month"), cell: ({ month }) => <MonthText value={month} /> },
              figureColumn<Cohort>(t("membership.joins"), ({ joins }) => joins),
              ...COHORT_AGES.map((age, index) =>
                figureColumn<Cohort>(t(`cohorts.stayed.${age}`), ({ retention }) => retention[index]?.rate ?? null, {
                  percent: true,
                  priority: PRIORITY_OF_AGE[age],
                }),
              ),
            ]}
          />
        </Card>
        <MonthlyTable
          title={t("membership.table")}
          operation={getChurnReport.spec.name}
          months={months}
          columns={[
            figureColumn<ChurnMonth>(t("membership.opening"), (row) => row.opening, { priority: 2 }),
            figureColumn<ChurnMonth>(t("churn.lost"), (row) => row.lost),
            figureColumn<ChurnMonth>(t("churn.rate"), (row) => row.rate, { percent: true }),
          ]}
        />
      </div>
    </>
  );
}
