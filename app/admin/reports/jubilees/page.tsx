import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { PeopleChart } from "@/components/reports/people-chart";
import { OccasionTable } from "@/components/reports/people-table";
import { ReportHeader } from "@/components/reports/report-header";
import { ReportPeriod } from "@/components/reports/report-period";
import { ExportButton, ListFilter, ListToolbar } from "@/components/ui/list-toolbar";
import { listJubilees } from "@/lib/reports/occasions";

export const generateMetadata = titled("reports.catalogue.jubilees.title");

const JUBILEES = [1, 5, 10, 15, 20, 25, 30, 40, 50, 60, 70, 75];

export default async function JubileesPage({ searchParams }: PageProps): Promise<ReactNode> {
  const t = await getTranslations("reports.jubilees");
  const jubilees = await load(listJubilees, {}, await searchParams);
  return (
    <>
      <ReportHeader report="jubilees" />
      <ReportPeriod kind="OCCASIONS" from={jubilees.from} to={jubilees.to} />
      <ListToolbar>
        <ListFilter
          name="years"
          label={t("years")}
          allLabel={t("everyFifth")}
          options={JUBILEES.map((years) => ({ value: String(years), label: t("exactly", { years }) }))}
        />
        <ExportButton operation={listJubilees.spec.name} />
      </ListToolbar>
      <PeopleChart
        title={t("chart")}
        bars={jubilees.byYears.map(({ years, count }) => ({ label: t("exactly", { years }), count }))}
      />
      <OccasionTable report="jubilees" rows={jubilees} />
    </>
  );
}
