"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { checkStepAction, decideStepAction } from "@/app/admin/transactions/computop-actions";
import { ProviderReason } from "@/components/collection/provider-reason";
import { ActionButton, ConfirmDialog } from "@/components/ui/action-button";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { DateTimeText, useFormat } from "@/components/ui/format";
import { Link } from "@/components/ui/link";
import { Timeline, TimelineItem } from "@/components/ui/timeline";
import { useCan } from "@/components/ui/use-club";
import type { PaymentStanding, Standing } from "@/lib/computop/schemas";
import { CaptureDialog, ChargebackDialog, ReverseDialog } from "./payment-dialogs";
import { PayoutDialog, RefundDialog } from "./refund-dialog";

const TONES = { OPEN: "warning", DONE: "success", FAILED: "danger" } as const;
const BUTTONS = "mt-2 flex flex-wrap gap-2 empty:hidden";

function Payment({ payment }: { payment: PaymentStanding }): ReactNode {
  const t = useTranslations("computop");
  const format = useFormat();
  const [mayRefund, mayCollect] = [useCan("TRANSACTION_WRITE"), useCan("BILLING_RUN")];
  const { capturableFrom, batchId, payId, transId } = payment;
  const amount = format.money(payment.amount);
  return (
    <div>
      <p className="font-medium">
        {t(`methods.${payment.method}`)} · {payment.capturable > 0 ? t("reserved.amount", { amount }) : amount}
      </p>
      <p className="text-xs wrap-anywhere text-muted">
        {payId ? t("references", { payId, transId }) : t("reference", { transId })}
      </p>
      {capturableFrom && <p className="mt-1">{t("reserved.from", { date: format.date(capturableFrom) })}</p>}
      {batchId !== null && mayCollect && (
        <Link href={`/admin/computop-files/${batchId}`} className="link">
          {t("batches.waitsInFile")}
        </Link>
      )}
      <div className={BUTTONS}>
        {mayRefund && payment.refundable > 0 && <RefundDialog payment={payment} />}
        {mayCollect && payment.capturable > 0 && !capturableFrom && <CaptureDialog payment={payment} />}
        {mayCollect && payment.canReverse && <ReverseDialog payment={payment} />}
        {mayCollect && payment.canChargeBack && <ChargebackDialog payment={payment} />}
      </div>
    </div>
  );
}

function Step({ step }: { step: Standing["steps"][number] }): ReactNode {
  const t = useTranslations("computop.steps");
  const { id, state, problem, needsPerson } = step;
  const values = { kind: t(`kinds.${step.kind}`), amount: useFormat().money(step.amount) };
  const mayAct = useCan("TRANSACTION_WRITE") && state === "OPEN";
  function report({ steps }: Standing): void {
    toast.info(t(`states.${steps.find((each) => each.id === id)?.state ?? state}`, values));
  }
  return (
    <TimelineItem tone={TONES[state]} title={t(`states.${state}`, values)}>
      {state === "OPEN" && <p className="text-ink">{t(needsPerson ? "needsPerson" : "unconfirmed")}</p>}
      {problem && (
        <p className="wrap-anywhere">
          <ProviderReason reason={problem} />
        </p>
      )}
      <p className="text-xs">
        <DateTimeText value={step.createdAt} />
        {step.createdBy && ` · ${step.createdBy}`}
      </p>
      <div className={BUTTONS}>
        {mayAct && (
          <ActionButton size="sm" action={checkStepAction} input={{ id }} onSuccess={report}>
            {t("check")}
          </ActionButton>
        )}
        {mayAct &&
          needsPerson &&
          (["yes", "no"] as const).map((answer) => (
            <ConfirmDialog
              key={answer}
              trigger={<Button size="sm">{t(`${answer}.action`)}</Button>}
              title={t(`${answer}.action`)}
              description={t(`${answer}.hint`, values)}
              confirmLabel={t(`${answer}.action`)}
              danger
              action={decideStepAction}
              input={{ id, carriedOut: answer === "yes" }}
              onSuccess={report}
            />
          ))}
      </div>
    </TimelineItem>
  );
}

export function StandingCard({ transactionId, standing }: { transactionId: number; standing: Standing }): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  const mayPayOut = useCan("TRANSACTION_WRITE");
  const { payments, payout, steps } = standing;
  return (
    <Card title={t("organizations.collector.COMPUTOP")}>
      <div className="grid grid-cols-1 gap-4">
        {payments.map((payment) => (
          <Payment key={payment.id} payment={payment} />
        ))}
        {payout && (
          <div>
            <p>{t("computop.payout.available", { amount: format.money(payout.amount) })}</p>
            <div className={BUTTONS}>{mayPayOut && <PayoutDialog id={transactionId} {...payout} />}</div>
          </div>
        )}
        {steps.length > 0 && (
          <Timeline>
            {steps.map((step) => (
              <Step key={step.id} step={step} />
            ))}
          </Timeline>
        )}
      </div>
    </Card>
  );
}
