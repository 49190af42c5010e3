import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { captureAction, previewCaptureAction, reverseAction } from "@/app/admin/transactions/computop-actions";
import { chargebackAction, previewChargebackAction } from "@/app/admin/transactions/computop-actions";
import { FIGURES } from "@/components/billing/consequence";
import { Total } from "@/components/billing/total";
import { Button } from "@/components/ui/button";
import { SelectField } from "@/components/ui/choice-fields";
import { FieldGrid } from "@/components/ui/form";
import { FormDialog } from "@/components/ui/form-dialog";
import { useFormat } from "@/components/ui/format";
import { DateField, MoneyField } from "@/components/ui/text-fields";
import { useClub } from "@/components/ui/use-club";
import { captureInput, chargebackInput, reverseInput, type PaymentStanding } from "@/lib/computop/schemas";
import { parseHundredths, toCents, toEuros } from "@/lib/core/money";
import { RETURN_CODES } from "@/lib/mandates/return-reasons";
import { EffectPreview, useAnnouncement } from "./effect";

interface Props {
  payment: PaymentStanding;
}

export function CaptureDialog({ payment: { id, capturable } }: Props): ReactNode {
  const t = useTranslations("computop");
  const format = useFormat();
  return (
    <FormDialog
      trigger={<Button size="sm">{t("reserved.capture")}</Button>}
      title={t("reserved.captureTitle")}
      description={t("reserved.captureHint")}
      submitLabel={t("reserved.captureNow")}
      onSuccess={useAnnouncement(t("audit.CAPTURE_DONE"))}
      schema={captureInput}
      action={captureAction}
      defaultValues={{ id, amount: capturable }}
    >
      <MoneyField name="amount" label={t("fields.amount")} hint={t("atMost", { amount: format.money(capturable) })} />
      <EffectPreview label={t("reserved.taken")} schema={captureInput} action={previewCaptureAction} />
    </FormDialog>
  );
}

function Released({ reserved }: { reserved: number }): ReactNode {
  const t = useTranslations("computop.reserved");
  const typed = useWatch({ name: "amount" }) as string | number | undefined;
  const all = toCents(reserved);
  const released = typed ? parseHundredths(typed) : all;
  if (!released || released < 0 || released > all) return null;
  return (
    <dl aria-live="polite" className={FIGURES}>
      <Total label={t("released")} value={toEuros(released)} className="font-medium" />
      <Total label={t("remains")} value={toEuros(all - released)} />
    </dl>
  );
}

export function ReverseDialog({ payment: { id, method, amount } }: Props): ReactNode {
  const t = useTranslations("computop");
  return (
    <FormDialog
      trigger={<Button size="sm">{t("reserved.reverse")}</Button>}
      title={t("reserved.reverse")}
      description={t("reserved.reverseHint")}
      submitLabel={t("reserved.reverse")}
      danger
      onSuccess={useAnnouncement(t("reserved.wasReleased"))}
      schema={reverseInput}
      action={reverseAction}
      defaultValues={{ id }}
    >
      {method === "AFTERPAY" && (
        <MoneyField name="amount" label={t("reserved.part")} hint={t("reserved.partHint")} optional />
      )}
      <Released reserved={amount} />
    </FormDialog>
  );
}

export function ChargebackDialog({ payment: { id, method } }: Props): ReactNode {
  const t = useTranslations("computop");
  const wording = useTranslations("collection.returnCode");
  const reasons = RETURN_CODES.map((value) => ({ value, label: `${wording(value)} (${value})` }));
  return (
    <FormDialog
      trigger={<Button size="sm">{t("chargeback.action")}</Button>}
      title={t("chargeback.action")}
      description={t("chargeback.hint")}
      submitLabel={t("chargeback.action")}
      danger
      successMessage={t("chargeback.done")}
      schema={chargebackInput}
      action={chargebackAction}
      defaultValues={{ id, returnedOn: useClub().today }}
    >
      {method === "DIRECT_DEBIT" && (
        <SelectField name="returnCode" label={t("fields.reason")} options={reasons} optional />
      )}
      <FieldGrid>
        <DateField name="returnedOn" label={t("fields.returnedOn")} />
        <MoneyField name="fee" label={t("fields.fee")} optional />
      </FieldGrid>
      <EffectPreview label={t("chargeback.taken")} schema={chargebackInput} action={previewChargebackAction} />
    </FormDialog>
  );
}
