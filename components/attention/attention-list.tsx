import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ProviderReason } from "@/components/collection/provider-reason";
import { MemberLink } from "@/components/members/member-link";
import { DateTimeText, Money } from "@/components/ui/format";
import { Link } from "@/components/ui/link";
import { EmptyList, Pagination } from "@/components/ui/list-navigation";
import type { AttentionEntry } from "@/lib/attention/schemas";
import type { Page } from "@/lib/core/paging";
import type { Messages } from "@/messages";
import { Remedies } from "./remedies";

/** The jobs that run for a club, and so can end up on its list. */
const JOB_WORDS: Partial<Record<string, keyof Messages["attention"]["jobs"]>> = {
  perform_run: "run",
  process_webhook: "webhook",
  follow_up_attempts: "followUp",
  process_finion_webhook: "webhook",
  process_computop_notify: "webhook",
  computop_notified: "webhook",
  sweep_finion_chargebacks: "followUp",
  follow_up_computop: "followUp",
  conclude_online_payment: "followUp",
  update_payer: "payer",
  daily_dunning: "dunning",
  "mail.send": "mail",
  pre_notify: "mail",
  aidoo_work: "aidoo",
  aidoo_hints: "aidoo",
  aidoo_remove_observers: "aidoo",
  "observers.deliver": "observer",
  "observers.resendFailed": "observer",
};

function Subject({ entry }: { entry: AttentionEntry }): ReactNode {
  const t = useTranslations();
  const { memberId, memberName, transactionId, transactionNumber, amount, job, reference } = entry;
  return (
    <p className="flex flex-wrap gap-x-3 empty:hidden">
      {memberId && <MemberLink id={memberId} name={memberName} />}
      {transactionNumber && (
        <Link href={`/admin/transactions/${transactionId}`} prefetch={false} className="link">
          {t("billing.invoice.title", { number: transactionNumber })}
        </Link>
      )}
      {amount !== null && <Money value={amount} className="font-medium" />}
      {entry.collector && entry.collector !== "SEPA_FILE" && (
        <span>{t(`organizations.collector.${entry.collector}`)}</span>
      )}
      {job && <span>{t(`attention.jobs.${JOB_WORDS[job] ?? "other"}`)}</span>}
      {entry.kind === "UNKNOWN_OUTCOME" && reference && <span>{t("attention.page.reference", { reference })}</span>}
    </p>
  );
}

function Entry({ entry }: { entry: AttentionEntry }): ReactNode {
  const t = useTranslations();
  const { kind, obstacle, detail, returnCode } = entry;
  return (
    <li className="flex flex-wrap items-start justify-between gap-x-8 gap-y-3 p-4">
      <div className="grid max-w-2xl min-w-0 flex-1 basis-80 grid-cols-1 gap-1">
        <div className="flex flex-wrap items-baseline gap-x-3">
          <h2 className="font-semibold">{t(`attention.kinds.${kind}.title`)}</h2>
          <span className="text-xs text-muted">
            <DateTimeText value={entry.since} />
          </span>
        </div>
        <Subject entry={entry} />
        {obstacle && <p>{t(`mandates.obstacles.${obstacle}`)}</p>}
        {(detail || returnCode) && (
          <p className="wrap-anywhere">
            {t("collection.fields.reason")}: <ProviderReason reason={detail} returnCode={returnCode} />
          </p>
        )}
        <p className="text-compact text-muted">
          {t(returnCode === "MD07" ? "attention.page.deceased" : `attention.kinds.${kind}.advice`)}
        </p>
      </div>
      <Remedies entry={entry} />
    </li>
  );
}

export function AttentionList({ entries: { content, ...paging } }: { entries: Page<AttentionEntry> }): ReactNode {
  if (content.length === 0) return <EmptyList>{null}</EmptyList>;
  return (
    <>
      <ul className="mb-3 divide-y rounded-xl border shadow-card">
        {content.map((entry) => (
          <Entry key={entry.key} entry={entry} />
        ))}
      </ul>
      <Pagination {...paging} />
    </>
  );
}
