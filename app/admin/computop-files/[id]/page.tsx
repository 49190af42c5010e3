import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { getFormat } from "@/app/_lib/format";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { can } from "@/app/_lib/workspace";
import { BatchActions, BatchBadge } from "@/components/computop/batch-dialogs";
import { Alert } from "@/components/ui/alert";
import { CellNote, DataTable } from "@/components/ui/data-table";
import { Money } from "@/components/ui/format";
import { PageHeader } from "@/components/ui/page-header";
import { getComputopBatch, listComputopBatchRecords } from "@/lib/computop/read-batches";
import type { BatchRecordDto } from "@/lib/computop/schemas";

export const generateMetadata = titled("nav.computopFiles");

export default async function ComputopFilePage({ params, searchParams }: PageProps<"id">): Promise<ReactNode> {
  const [t, nav, format] = [await getTranslations("computop"), await getTranslations("nav"), await getFormat()];
  const { id } = await params;
  const batch = await load(getComputopBatch, { id });
  const records = await load(listComputopBatchRecords, { id }, await searchParams);
  const isOpen = batch.status === "CREATED";
  function verdictOn({ accepted, outdated }: BatchRecordDto): string {
    if (accepted !== null) return t(accepted ? "batches.accepted" : "batches.refused");
    if (!isOpen) return t("status.DISCARDED");
    return t(outdated ? "batches.outdatedRecord" : "batches.openRecord");
  }
  return (
    <>
      <PageHeader
        back={{ href: "/admin/computop-files", label: nav("computopFiles") }}
        title={batch.fileName}
        badge={<BatchBadge batch={batch} />}
        description={t("batches.summary", {
          method: t(`methods.${batch.method}`),
          count: batch.count,
          amount: format.money(batch.amount),
        })}
        actions={(await can("BILLING_RUN")) && <BatchActions batch={batch} />}
      />
      <div className="mb-5 grid grid-cols-1 gap-2 empty:hidden">
        {isOpen && batch.outdatedCount > 0 && (
          <Alert tone="danger">{t("batches.outdated", { count: batch.outdatedCount })}</Alert>
        )}
        {batch.refusedCount > 0 && (
          <Alert tone="warning" title={t("batches.refusedCount", { count: batch.refusedCount })}>
            {t(batch.method === "AFTERPAY" ? "batches.refusedCaptures" : "batches.refusedDebits")}
          </Alert>
        )}
        {isOpen && (
          <Alert tone="warning" title={t("batches.handOver", { date: format.date(batch.handOverOn) })}>
            {t("batches.handOverHint")}
          </Alert>
        )}
      </div>
      <DataTable
        label={batch.fileName}
        rows={records}
        rowHref={({ transactionId }) => `/admin/transactions/${transactionId}`}
        empty={null}
        columns={[
          {
            header: t("fields.payer"),
            cell: ({ payerName, number }) => (
              <>
                {payerName}
                <CellNote>{t("batches.invoice", { number: String(number) })}</CellNote>
              </>
            ),
          },
          {
            header: t("fields.status"),
            cell: (record) => (
              <>
                {verdictOn(record)}
                {record.problem && <CellNote>{record.problem}</CellNote>}
              </>
            ),
          },
          { header: t("fields.amount"), align: "right", cell: (record) => <Money value={record.amount} /> },
        ]}
      />
    </>
  );
}
