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
import { CellNote, DataTable, type Column } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { Money } from "@/components/ui/format";
import { Link } from "@/components/ui/link";
import { ExportButton } from "@/components/ui/list-toolbar";
import { Stat, StatGrid } from "@/components/ui/stat";
import { reportRevenue, reportRevenueByMonth } from "@/lib/reports/revenue";

export const generateMetadata = titled("reports.catalogue.revenue.title");

const GROUPS = ["contracts", "products", "activities", "other"] as const;
const AMOUNTS = [
  ["invoiced", 3],
  ["credited", 2],
  ["gross", 1],
  ["vat", 4],
  ["net", 1],
] as const;

export default async function RevenuePage({ searchParams }: PageProps): Promise<ReactNode> {
  const [t, format] = await Promise.all([getTranslations("reports"), getFormat()]);
  const report = await load(reportRevenue, {}, await searchParams);
  const { from, to, total, writtenOff, afterWriteOffs, months } = report;
  const amounts = AMOUNTS.map(([field, priority]): Column<typeof total> => ({
    header: t(`revenue.${field}`),
    align: "right",
    priority,
    cell: (row) => <Money value={row[field]} />,
  }));
  return (
    <>
      <ReportHeader report="revenue" />
      <ReportPeriod from={from} to={to} />
      <div className="grid grid-cols-1 gap-5">
        <StatGrid>
          <Stat label={t("revenue.net")} value={<Money value={total.net} />} />
          <Stat
            label={t("revenue.gross")}
            value={<Money value={total.gross} />}
            hint={t("revenue.withVat", { amount: format.money(total.vat) })}
          />
          <Stat label={t("revenue.credited")} value={<Money value={total.credited} />} hint={t("revenue.deducted")} />
          <Stat
            label={t("revenue.writtenOff")}
            value={<Money value={writtenOff.gross} />}
            hint={t("revenue.afterWriteOffs", { amount: format.money(afterWriteOffs.gross) })}
          />
        </StatGrid>
        {report.totalElements === 0 ? (
          <EmptyState title={t("revenue.empty")} description={t("revenue.emptyHint")} />
        ) : (
          <>
            <MonthlyChart
              title={t("revenue.chart")}
              kind="bar"
              money
              stacked
              series={GROUPS.map((group) => t(`revenue.groups.${group}`))}
              points={months.map(({ month, netBy }) => ({ month, values: GROUPS.map((group) => netBy[group]) }))}
            />
            <Card flush title={t("revenue.bySource")} actions={<ExportButton operation={reportRevenue.spec.name} />}>
              <DataTable
                label={t("revenue.bySource")}
                rows={report}
                rowKey={({ kind, templateId, productId, name }) => [kind, templateId, productId, name].join()}
                columns={[
                  {
                    header: t("revenue.source"),
                    cell: ({ name, kind }) => (
                      <>
                        {name ?? t(`revenue.kinds.${kind}`)}
                        {name && <CellNote>{t(`revenue.kinds.${kind}`)}</CellNote>}
                      </>
                    ),
                  },
                  ...amounts,
                ]}
              />
            </Card>
            <MonthlyTable
              title={t("revenue.byMonth")}
              operation={reportRevenueByMonth.spec.name}
              months={months}
              columns={amounts}
            />
          </>
        )}
        <p className="text-compact text-muted">
          {t("revenue.note")}{" "}
          <Link className="link" href={`/admin/accounting?from=${from}&to=${to}`}>
            {t("revenue.toAccounting")}
          </Link>
        </p>
      </div>
    </>
  );
}
