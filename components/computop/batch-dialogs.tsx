"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { useId, type ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { discardBatchAction, makeBatchAction, previewBatchAction } from "@/app/admin/computop-files/actions";
import { FIGURES, PreviewFrame } from "@/components/billing/consequence";
import { Total } from "@/components/billing/total";
import { useDryRun } from "@/components/billing/use-dry-run";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { CheckboxField, SelectField } from "@/components/ui/choice-fields";
import { DownloadButton } from "@/components/ui/download-button";
import { FileField } from "@/components/ui/file-field";
import { FormDialog } from "@/components/ui/form-dialog";
import { useFormat } from "@/components/ui/format";
import { uploadAction } from "@/components/ui/upload";
import { BATCH_METHODS, discardBatchInput, makeBatchInput, responseInput, type BatchDto } from "@/lib/computop/schemas";

const TONES = { CREATED: "warning", ANSWERED: "success", DISCARDED: "neutral" } as const;
const readResponse = uploadAction<BatchDto>("computop.readBatchResponse");

export function BatchBadge({ batch: { status, downloadedAt } }: { batch: BatchDto }): ReactNode {
  const t = useTranslations("computop");
  const isNew = status === "CREATED" && !downloadedAt;
  return <Badge tone={TONES[status]}>{t(isNew ? "batches.notDownloaded" : `status.${status}`)}</Badge>;
}

function Preview(): ReactNode {
  const t = useTranslations("computop.batches");
  const format = useFormat();
  const query = useDryRun(useId(), { schema: makeBatchInput, action: previewBatchAction, values: useWatch() });
  return (
    <PreviewFrame query={query} waiting={t("choose")}>
      {query.data && (
        <>
          <dl className={FIGURES}>
            <Total label={t("records", { count: query.data.count })} value={query.data.amount} />
          </dl>
          <p>{t("handOver", { date: format.date(query.data.handOverOn) })}</p>
        </>
      )}
    </PreviewFrame>
  );
}

export function MakeBatchDialog(): ReactNode {
  const t = useTranslations("computop.batches");
  const router = useRouter();
  const channels = (["UPLOAD", "SFTP"] as const).map((value) => ({ value, label: t(`channels.${value}`) }));
  return (
    <FormDialog
      trigger={<Button variant="primary">{t("make")}</Button>}
      title={t("make")}
      description={t("makeHint")}
      submitLabel={t("make")}
      schema={makeBatchInput}
      action={makeBatchAction}
      defaultValues={{ method: "DIRECT_DEBIT", channel: "UPLOAD" }}
      onSuccess={({ id }) => router.push(`/admin/computop-files/${id}`)}
    >
      <SelectField
        name="method"
        label={t("content")}
        options={BATCH_METHODS.map((value) => ({ value, label: t(`contents.${value}`) }))}
      />
      <SelectField name="channel" label={t("channel")} options={channels} />
      <Preview />
    </FormDialog>
  );
}

export function BatchActions({ batch }: { batch: BatchDto }): ReactNode {
  const t = useTranslations("computop.batches");
  const router = useRouter();
  const { id, status, downloadedAt } = batch;
  const isUntouched = status === "CREATED" && batch.acceptedCount + batch.refusedCount === 0;
  return (
    <>
      {isUntouched && (
        <FormDialog
          trigger={<Button>{t("discard")}</Button>}
          title={t("discard")}
          description={t("discardHint")}
          submitLabel={t("discard")}
          danger
          schema={discardBatchInput}
          action={discardBatchAction}
          defaultValues={{ id, notAtComputop: false }}
        >
          {downloadedAt && <CheckboxField name="notAtComputop" label={t("notAtComputop")} />}
        </FormDialog>
      )}
      {status !== "ANSWERED" && downloadedAt && (
        <FormDialog
          trigger={<Button>{t("read")}</Button>}
          title={t("read")}
          description={t("readHint")}
          submitLabel={t("read")}
          successMessage={t("wasRead")}
          schema={responseInput}
          action={readResponse}
          defaultValues={{ id }}
          onSuccess={() => router.refresh()}
        >
          <FileField name="file" label={t("response")} hint={t("responseHint")} />
        </FormDialog>
      )}
      {isUntouched && (
        <DownloadButton operation="computop.downloadBatch" input={{ id }} variant="primary" refresh>
          {t("download")}
        </DownloadButton>
      )}
    </>
  );
}
