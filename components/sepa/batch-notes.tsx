"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { DescriptionList } from "@/components/ui/description-list";
import { DateTimeText, Money, useFormat } from "@/components/ui/format";
import { ExportButton } from "@/components/ui/list-toolbar";
import { useClub } from "@/components/ui/use-club";
import type { BatchDetail } from "@/lib/collection/sepa/schemas";

/** What to do next with a file, and what stands in the way. */
export function BatchNotes({ batch, exportOperation }: { batch: BatchDetail; exportOperation: string }): ReactNode {
  const t = useTranslations("sepa.notes");
  const format = useFormat();
  const { today } = useClub();
  const { status, outdatedCount, withoutEmailCount } = batch;
  const isWaiting = status === "CREATED";
  const date = format.date(batch.handOverBy);
  const link = (href: string, label: string): ReactNode => (
    <ButtonLink size="sm" href={href}>
      {label}
    </ButtonLink>
  );
  const forLetters = (
    <div className="flex flex-wrap gap-2">
      {link("?only=WITHOUT_EMAIL", t("show"))}
      {/* The empty query keeps a search in the list below from leaving payers out. */}
      <ExportButton
        operation={exportOperation}
        input={{ id: batch.id, only: "WITHOUT_EMAIL", query: "" }}
        label={t("forLetters")}
      />
    </div>
  );
  return (
    <div className="grid grid-cols-1 gap-2 empty:hidden">
      {isWaiting && batch.handOverBy >= today && <Alert title={t("upload", { date })}>{t("uploadHint")}</Alert>}
      {isWaiting && batch.handOverBy < today && (
        <Alert tone="warning" title={t("late", { date })}>
          {t("lateHint")}
        </Alert>
      )}
      {outdatedCount > 0 && (
        <Alert
          tone="warning"
          title={t("outdated", { count: outdatedCount })}
          action={link("?only=OUTDATED", t("show"))}
        >
          {t(isWaiting ? "outdatedWaiting" : "outdatedAtBank")}
        </Alert>
      )}
      {withoutEmailCount > 0 && batch.openCount > 0 && (
        <Alert title={t("withoutEmail", { count: withoutEmailCount })} action={forLetters}>
          {t("withoutEmailHint")}
        </Alert>
      )}
      {status === "HANDED_OVER" && batch.openCount > 0 && (
        <Alert action={link("/admin/bank", t("toBank"))}>{t("atBank")}</Alert>
      )}
      {(status === "DISCARDED" || status === "REJECTED") && <Alert tone="neutral">{t("withdrawn")}</Alert>}
    </div>
  );
}

export function BatchFacts({ batch }: { batch: BatchDetail }): ReactNode {
  const t = useTranslations("sepa");
  const { openCount: open, paidCount: paid, returnedCount: returned } = batch;
  return (
    <Card title={t("facts")}>
      <DescriptionList
        items={[
          { label: t("fields.amount"), value: <Money value={batch.totalAmount} className="font-semibold" /> },
          batch.status === "HANDED_OVER" && {
            label: t("fields.count"),
            value: t("standing", { open, paid, returned }),
          },
          { label: t("fields.scheme"), value: `${t(`scheme.${batch.scheme}`)} · ${batch.format}` },
          { label: t("fields.messageId"), value: batch.messageId },
          {
            label: t("fields.createdAt"),
            value: (
              <>
                <DateTimeText value={batch.createdAt} /> {batch.createdBy && `· ${batch.createdBy}`}
              </>
            ),
          },
          { label: t("fields.downloadedAt"), value: <DateTimeText value={batch.downloadedAt} /> },
          { label: t("fields.handedOverAt"), value: <DateTimeText value={batch.handedOverAt} /> },
        ]}
      />
    </Card>
  );
}
