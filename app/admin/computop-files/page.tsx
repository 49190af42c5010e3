import { FileOutput } from "lucide-react";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { can } from "@/app/_lib/workspace";
import { BatchBadge, MakeBatchDialog } from "@/components/computop/batch-dialogs";
import { CellNote, DataTable } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { DateText, Money } from "@/components/ui/format";
import { PageHeader } from "@/components/ui/page-header";
import { listComputopBatches } from "@/lib/computop/read-batches";

export const generateMetadata = titled("nav.computopFiles");

export default async function ComputopFilesPage({ searchParams }: PageProps): Promise<ReactNode> {
  const t = await getTranslations("computop");
  const title = (await getTranslations("nav"))("computopFiles");
  const batches = await load(listComputopBatches, {}, await searchParams);
  const make = (await can("BILLING_RUN")) && <MakeBatchDialog />;
  return (
    <>
      <PageHeader title={title} description={t("batches.description")} actions={make} />
      <DataTable
        label={title}
        rows={batches}
        rowHref={({ id }) => `/admin/computop-files/${id}`}
        empty={<EmptyState icon={FileOutput} title={t("batches.empty")} description={t("batches.emptyHint")} />}
        columns={[
          {
            header: t("fields.fileName"),
            cell: ({ fileName, method }) => (
              <span className="wrap-anywhere">
                {fileName}
                <CellNote>{t(`methods.${method}`)}</CellNote>
              </span>
            ),
          },
          { header: t("fields.handOverOn"), priority: 2, cell: (batch) => <DateText value={batch.handOverOn} /> },
          { header: t("fields.count"), align: "right", priority: 3, cell: (batch) => batch.count },
          { header: t("batches.refused"), align: "right", priority: 3, cell: (batch) => batch.refusedCount },
          { header: t("fields.status"), cell: (batch) => <BatchBadge batch={batch} /> },
          { header: t("fields.amount"), align: "right", cell: (batch) => <Money value={batch.amount} /> },
        ]}
      />
    </>
  );
}
