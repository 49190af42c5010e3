import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { payOutAction, previewPayOutAction } from "@/app/admin/transactions/computop-actions";
import { previewRefundAction, refundAction } from "@/app/admin/transactions/computop-actions";
import { formatIban } from "@/components/mandates/account-summary";
import { Button } from "@/components/ui/button";
import { FormDialog } from "@/components/ui/form-dialog";
import { useFormat } from "@/components/ui/format";
import { MoneyField, TextField } from "@/components/ui/text-fields";
import { payoutInput, refundInput, type PaymentStanding, type Standing } from "@/lib/computop/schemas";
import { parseHundredths, toCents } from "@/lib/core/money";
import { EffectPreview, useAnnouncement } from "./effect";

/** Only a part refund needs it. */
function AfterPayNumberField({ paid }: { paid: number }): ReactNode {
  const t = useTranslations("computop");
  const typed = useWatch({ name: "amount" }) as string | number | undefined;
  if (parseHundredths(typed ?? "") === toCents(paid)) return null;
  return <TextField name="afterPayNumber" label={t("fields.afterPayNumber")} hint={t("refund.afterPayNumberHint")} />;
}

export function RefundDialog({ payment }: { payment: PaymentStanding }): ReactNode {
  const { id, method, refundable, needsAfterPayNumber } = payment;
  const t = useTranslations("computop");
  const format = useFormat();
  return (
    <FormDialog
      trigger={<Button size="sm">{t("refund.action")}</Button>}
      title={t("refund.title")}
      description={t(method === "DIRECT_DEBIT" ? "refund.debitHint" : "refund.hint")}
      submitLabel={t("refund.confirm")}
      danger
      onSuccess={useAnnouncement(t("audit.REFUND_DONE"))}
      schema={refundInput}
      action={refundAction}
      defaultValues={{ id, amount: refundable }}
    >
      <MoneyField name="amount" label={t("fields.amount")} hint={t("atMost", { amount: format.money(refundable) })} />
      <TextField name="reason" label={t("fields.reason")} hint={t("refund.reasonHint")} optional />
      {needsAfterPayNumber && <AfterPayNumberField paid={payment.amount} />}
      <EffectPreview label={t("refund.goesBack")} schema={refundInput} action={previewRefundAction} />
    </FormDialog>
  );
}

export function PayoutDialog({ id, amount, iban }: NonNullable<Standing["payout"]> & { id: number }): ReactNode {
  const t = useTranslations("computop");
  const format = useFormat();
  return (
    <FormDialog
      trigger={<Button size="sm">{t("payout.action")}</Button>}
      title={t("payout.action")}
      description={t("payout.hint", { iban: formatIban(iban) })}
      submitLabel={t("payout.confirm")}
      danger
      onSuccess={useAnnouncement(t("audit.PAYOUT_DONE"))}
      schema={payoutInput}
      action={payOutAction}
      defaultValues={{ id, amount }}
    >
      <MoneyField name="amount" label={t("fields.amount")} hint={t("atMost", { amount: format.money(amount) })} />
      <EffectPreview label={t("payout.paid")} schema={payoutInput} action={previewPayOutAction} />
    </FormDialog>
  );
}
