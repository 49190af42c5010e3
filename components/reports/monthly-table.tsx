import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { DataTable, type Column } from "@/components/ui/data-table";
import { ExportButton } from "@/components/ui/list-toolbar";
import type { IsoDate } from "@/lib/core/dates";
import { MonthText } from "./month-text";

interface Props<Row> {
  title: string;
  description?: string;
  /** The name of the operation that exports these rows. */
  operation: string;
  months: Row[];
  /** They follow the month. */
  columns: Column<Row>[];
}

export function MonthlyTable<Row extends { month: IsoDate }>(props: Props<Row>): ReactNode {
  const { title, description, operation, months, columns } = props;
  const t = useTranslations("reports");
  return (
    <Card flush title={title} description={description} actions={<ExportButton operation={operation} />}>
      <DataTable<Row>
        label={title}
        rows={months}
        rowKey={({ month }) => month}
        columns={[{ header: t("month"), cell: ({ month }) => <MonthText value={month} /> }, ...columns]}
      />
    </Card>
  );
}
