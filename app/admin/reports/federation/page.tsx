import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { getFormat } from "@/app/_lib/format";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { clubWorkspace } from "@/app/_lib/workspace";
import { figureColumn } from "@/components/reports/figure-columns";
import { PeopleTable } from "@/components/reports/people-table";
import { ReportHeader } from "@/components/reports/report-header";
import { Alert } from "@/components/ui/alert";
import { Card } from "@/components/ui/card";
import { Chart } from "@/components/ui/chart";
import { DataTable } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { ExportButton, ListFilter, ListToolbar } from "@/components/ui/list-toolbar";
import { dateParts } from "@/lib/core/dates";
import { byDecade, SEXES } from "@/lib/reports/decades";
import { COUNT_COLUMNS, getFederationCount, listFederationGaps, missingIn } from "@/lib/reports/federation";
import type { FederationTotal } from "@/lib/reports/federation";

export const generateMetadata = titled("reports.catalogue.federation.title");

/** Next year's count is asked for from December on. */
const OTHER_YEARS = [1, -1, -2, -3, -4, -5];

export default async function FederationPage({ searchParams }: PageProps): Promise<ReactNode> {
  const t = await getTranslations("reports.federation");
  const format = await getFormat();
  const { today } = (await clubWorkspace()).club;
  const { year, department, page } = await searchParams;
  const count = await load(getFederationCount, { figures: department ? "B" : "A" }, { year, department });
  const gaps = await load(listFederationGaps, {}, { year, page });

  const thisYear = dateParts(today).year;
  const years = OTHER_YEARS.map((offset) => String(thisYear + offset));
  const departments = count.totals.flatMap((total) => total.department ?? []);
  const counts = COUNT_COLUMNS.map((name) =>
    figureColumn<FederationTotal>(t(`columns.${name}`), (row) => row[name], {
      priority: name === "diverse" || name === "unstated" ? 2 : 1,
    }),
  );
  const empty = <EmptyState size="compact" title={t("empty", { day: format.date(count.day) })} />;
  return (
    <>
      <ReportHeader report="federation" />
      <ListToolbar>
        <ListFilter
          name="year"
          label={t("year")}
          allLabel={String(thisYear)}
          options={years.map((value) => ({ value, label: value }))}
        />
        <ExportButton operation={getFederationCount.spec.name} input={{ department: "" }} />
      </ListToolbar>
      <div className="grid grid-cols-1 gap-5">
        {count.day > today && <Alert>{t("preliminary")}</Alert>}
        {gaps.totalElements > 0 && <Alert tone="warning">{t("gaps.warning", { count: gaps.totalElements })}</Alert>}
        <Card flush title={t("totals", { day: format.date(count.day) })} description={t("explanation")}>
          <DataTable
            label={t("totals", { day: format.date(count.day) })}
            rows={count.totals}
            empty={empty}
            columns={[
              {
                header: t("department"),
                cell: (row) => `${row.figures} · ${row.department ?? t(`section.${row.figures}`)}`,
              },
              ...counts,
            ]}
          />
        </Card>
        {count.content.length > 0 && (
          <Card title={t("chart")} description={count.content[0]?.department ?? t("section.A")}>
            <Chart
              stacked
              kind="bar"
              label={t("chart")}
              series={SEXES.map((sex) => t(`columns.${sex}`))}
              points={byDecade(count.content).map(({ decade, values }) => ({
                label: decade === null ? t("unknown") : t("decade", { decade: String(decade) }),
                values,
              }))}
            />
          </Card>
        )}
        <Card
          flush
          title={t("byBirthYear")}
          actions={
            <ListFilter
              name="department"
              label={t("department")}
              allLabel={t("section.A")}
              options={departments.map((value) => ({ value, label: value }))}
            />
          }
        >
          <DataTable
            label={t("byBirthYear")}
            rows={count.content}
            empty={empty}
            columns={[{ header: t("birthYear"), cell: (row) => row.birthYear ?? t("unknown") }, ...counts]}
          />
        </Card>
        {gaps.totalElements > 0 && (
          <Card flush title={t("gaps.title")} actions={<ExportButton operation={listFederationGaps.spec.name} />}>
            <PeopleTable
              label={t("gaps.title")}
              rows={gaps}
              empty={null}
              columns={[{ header: t("gaps.missing"), cell: (row) => t(`gaps.${missingIn(row)}`) }]}
            />
          </Card>
        )}
      </div>
    </>
  );
}
