import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { getFormat } from "@/app/_lib/format";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { figureColumn } from "@/components/reports/figure-columns";
import { MonthlyChart } from "@/components/reports/monthly-chart";
import { MonthlyTable } from "@/components/reports/monthly-table";
import { ReportHeader } from "@/components/reports/report-header";
import { ReportPeriod } from "@/components/reports/report-period";
import { ButtonLink } from "@/components/ui/button";
import type { Column } from "@/components/ui/data-table";
import { Stat, StatGrid } from "@/components/ui/stat";
import { getMembershipReport, type MembershipMonth } from "@/lib/reports/membership-months";

export const generateMetadata = titled("reports.catalogue.membership.title");

export default async function MembershipReportPage({ searchParams }: PageProps): Promise<ReactNode> {
  const t = await getTranslations("reports");
  const format = await getFormat();
  const { from, to, total, content: months } = await load(getMembershipReport, {}, await searchParams);
  const column = (name: keyof typeof total, priority?: 2 | 3): Column<MembershipMonth> =>
    figureColumn(t(`membership.${name}`), (row) => row[name], { priority });
  return (
    <>
      <ReportHeader report="membership" />
      <ReportPeriod from={from} to={to} />
      <div className="grid grid-cols-1 gap-5">
        <StatGrid>
          <Stat label={t("membership.opening")} value={format.number(total.opening)} hint={format.date(from)} />
          <Stat
            label={t("membership.joins")}
            value={format.number(total.joins)}
            hint={t("membership.returnsHint", { count: total.returns })}
          />
          <Stat label={t("membership.leavers")} value={format.number(total.leavers)} />
          <Stat label={t("membership.closing")} value={format.number(total.closing)} hint={format.date(to)} />
        </StatGrid>
        <ButtonLink href="/admin/reports/membership/differences" size="sm" className="justify-self-start">
          {t("differences.link")}
        </ButtonLink>
        <div className="grid grid-cols-1 gap-5 empty:hidden xl:grid-cols-2">
          <MonthlyChart
            kind="area"
            title={t("membership.membersChart")}
            series={[t("membership.closing")]}
            points={months.map(({ month, closing }) => ({ month, values: [closing] }))}
          />
          <MonthlyChart
            kind="bar"
            title={t("membership.changesChart")}
            series={[t("membership.joins"), t("membership.leavers")]}
            points={months.map(({ month, joins, leavers }) => ({ month, values: [joins, leavers] }))}
          />
        </div>
        <MonthlyTable
          title={t("membership.table")}
          description={t("membership.whoCounts")}
          operation={getMembershipReport.spec.name}
          months={months}
          columns={[column("opening", 2), column("joins"), column("returns", 3), column("leavers"), column("closing")]}
        />
      </div>
    </>
  );
}
