"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { reversePaymentAction } from "@/app/admin/transactions/actions";
import { ConfirmDialog } from "@/components/ui/action-button";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { cn } from "@/components/ui/cn";
import { CellNote } from "@/components/ui/data-table";
import { Money, useFormat } from "@/components/ui/format";
import { useCan } from "@/components/ui/use-club";
import type { TransactionDetail } from "@/lib/billing/schemas";

type Payment = TransactionDetail["payments"][number];

function PaymentRow({ payment }: { payment: Payment }): ReactNode {
  const t = useTranslations("billing");
  const format = useFormat();
  const canReverse = useCan("TRANSACTION_WRITE");
  const { id, amount, note, recordedBy, reversedOn } = payment;
  const collectors = useTranslations("organizations.collector");
  const through = payment.collector && t("payment.through", { collector: collectors(payment.collector) });
  const kind = amount < 0 ? "refund" : "payment";
  const values = { amount: format.money(Math.abs(amount)), date: format.date(payment.paidOn) };
  return (
    <li className="flex flex-wrap items-center justify-end gap-x-4 gap-y-1.5 px-4 py-2.5">
      <div className="min-w-0 flex-1 basis-48 wrap-anywhere">
        {payment.attemptMethod
          ? t(`refund.paidBack.${payment.attemptMethod}`, values)
          : t(`${kind}.entry`, { ...values, method: t(`paymentMethod.${payment.paymentMethod}`) })}
        <CellNote>
          {[through, note, recordedBy && t("payment.recordedBy", { name: recordedBy })].filter(Boolean).join(" · ")}
        </CellNote>
      </div>
      <Money value={amount} className={cn(reversedOn && "text-muted line-through")} />
      {reversedOn && <Badge tone="neutral">{t("payment.reversedOn", { date: format.date(reversedOn) })}</Badge>}
      {!reversedOn && payment.collector !== "COMPUTOP" && canReverse && (
        <ConfirmDialog
          trigger={
            <Button size="sm">
              {t("payment.reverse")}
              <span className="sr-only">: {values.amount}</span>
            </Button>
          }
          title={t(`${kind}.reverseTitle`, values)}
          description={t(`${kind}.reverseHint`)}
          confirmLabel={t("payment.reverse")}
          danger
          successMessage={t("audit.paymentReversed")}
          action={reversePaymentAction}
          input={{ id }}
        />
      )}
    </li>
  );
}

export function PaymentsCard({ payments }: { payments: Payment[] }): ReactNode {
  const t = useTranslations("billing.payment");
  if (payments.length === 0) return null;
  return (
    <Card title={t("title")} flush>
      <ul className="divide-y">
        {payments.map((payment) => (
          <PaymentRow key={payment.id} payment={payment} />
        ))}
      </ul>
    </Card>
  );
}
