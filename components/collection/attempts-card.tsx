import { useTranslations } from "next-intl";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { load } from "@/app/_lib/load";
import { can } from "@/app/_lib/workspace";
import { Card } from "@/components/ui/card";
import { DateTimeText, useFormat } from "@/components/ui/format";
import { Link } from "@/components/ui/link";
import { Timeline, TimelineItem } from "@/components/ui/timeline";
import type { Tone } from "@/components/ui/tone";
import type { TransactionDetail } from "@/lib/billing/schemas";
import { getInvoiceCollection } from "@/lib/collection/pause";
import { fileStateOf } from "@/lib/collection/sepa/schemas";
import type { AttemptState } from "@/lib/core/generated/enums";
import { CollectionActions, CollectionNotes } from "./collection-controls";
import { ProviderReason } from "./provider-reason";

const TONES: Record<AttemptState, Tone> = {
  SENDING: "info",
  UNKNOWN: "warning",
  ACCEPTED: "info",
  DUNNING: "warning",
  DEBT_COLLECTION: "danger",
  PAID: "success",
  SETTLED: "success",
  RETURNED: "danger",
  DECLINED: "danger",
  NOT_SENT: "neutral",
  CANCELLED: "neutral",
  CLOSED: "warning",
};

function Attempt({
  attempt,
  showsFiles,
}: {
  attempt: TransactionDetail["attempts"][number];
  showsFiles: boolean;
}): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  const {
    state,
    reason,
    providerReference: reference,
    iban,
    mandateReference,
    card,
    method,
    byPayer,
    sendOn,
  } = attempt;
  const collector = t(`organizations.collector.${attempt.collector}`);
  const isStopping =
    attempt.stopRequested && !attempt.sepaExportId && ["SENDING", "UNKNOWN", "ACCEPTED"].includes(state);
  const words = method === "DIRECT_DEBIT" && !byPayer ? "states" : "paymentStates";
  const title = attempt.sepaExportId
    ? t(`sepa.state.${fileStateOf(state)}`)
    : t(`collection.attempts.${words}.${state}`);
  return (
    <TimelineItem
      tone={TONES[state]}
      title={sendOn ? t("collection.attempts.held", { date: format.date(sendOn) }) : title}
    >
      <p>
        {t(byPayer ? "collection.attempts.byPayer" : "collection.attempts.through", {
          method: t(`collection.methods.${method}`),
          collector,
        })}
      </p>
      {(reason || attempt.returnCode) && (
        <p className="wrap-anywhere text-ink">
          <ProviderReason reason={reason} returnCode={attempt.returnCode} />
        </p>
      )}
      {attempt.resubmitRefused && <p className="text-ink">{t("collection.attempts.final", { collector })}</p>}
      {isStopping && <p className="text-ink">{t("collection.attempts.stopRequested")}</p>}
      <p>
        {t("collection.attempts.debit", {
          amount: format.money(attempt.amount),
          date: format.date(attempt.collectionDate),
        })}
      </p>
      {attempt.reducedBy > 0 && (
        <p className="text-ink">{t("collection.attempts.reducedBy", { amount: format.money(attempt.reducedBy) })}</p>
      )}
      {iban && <p className="wrap-anywhere">{t("collection.attempts.account", { iban })}</p>}
      {card && <p>{t("collection.attempts.card", card)}</p>}
      {attempt.sepaExportId && showsFiles && (
        <Link href={`/admin/sepa-files/${attempt.sepaExportId}`} className="link">
          {t("sepa.openFile")}
        </Link>
      )}
      <p className="mt-1 text-xs wrap-anywhere">
        {mandateReference && `${t("collection.attempts.mandate", { mandateReference })} · `}
        {t("collection.attempts.reference", { collector: attempt.collector, reference })}
        <br />
        {t("collection.attempts.started")} <DateTimeText value={attempt.createdAt} />
      </p>
    </TimelineItem>
  );
}

export async function AttemptsCard({ transaction }: { transaction: TransactionDetail }): Promise<ReactNode> {
  const t = await getTranslations("collection.attempts");
  const { attempts, statusCd, amount } = transaction;
  if (amount < 0) return null;
  const collection = await load(getInvoiceCollection, { id: transaction.id });
  const showsFiles = await can("BILLING_READ");
  const isWaiting = statusCd === "PENDING" && !collection.paused;
  return (
    <Card title={t("title")}>
      <CollectionNotes collection={collection} />
      <Timeline>
        {isWaiting && collection.paysByDebit && <TimelineItem title={t("waiting")}>{t("waitingHint")}</TimelineItem>}
        {isWaiting && !collection.paysByDebit && <TimelineItem title={t("paysOtherwise")} />}
        {!isWaiting && attempts.length === 0 && <TimelineItem title={t("none")} />}
        {attempts.toReversed().map((attempt) => (
          <Attempt key={attempt.id} attempt={attempt} showsFiles={showsFiles} />
        ))}
      </Timeline>
      <CollectionActions invoice={transaction} collection={collection} />
    </Card>
  );
}
