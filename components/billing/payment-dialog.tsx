"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { previewPaymentAction, recordPaymentAction } from "@/app/admin/transactions/actions";
import { CheckboxField, SelectField } from "@/components/ui/choice-fields";
import { FormDialog } from "@/components/ui/form-dialog";
import { useFormat } from "@/components/ui/format";
import { useClub } from "@/components/ui/use-club";
import { recordPaymentInput } from "@/lib/billing/money-schemas";
import type { TransactionDto } from "@/lib/billing/schemas";
import { positiveMoney } from "@/lib/core/fields";
import { toCents, toEuros } from "@/lib/core/money";
import { Consequence } from "./consequence";
import { PaymentFields } from "./payment-fields";
import { useFieldChange } from "./use-field-change";

type Invoice = Pick<TransactionDto, "id" | "number" | "description" | "amountDue"> & { writtenOff?: number };

function prefillOf({ amountDue, writtenOff = 0 }: Invoice): number {
  return amountDue > 0 ? amountDue : writtenOff;
}

function InvoiceChoice({ invoices }: { invoices: Invoice[] }): ReactNode {
  const t = useTranslations("billing.list");
  const format = useFormat();
  const { setValue } = useFormContext();
  useFieldChange("id", (chosen) => {
    const invoice = invoices.find(({ id }) => id === chosen);
    if (invoice) setValue("amount", prefillOf(invoice));
  });
  const options = invoices.map(({ id, number, amountDue, description }) => ({
    value: id,
    label: `${t("number", { number })} · ${format.money(amountDue)} · ${description}`,
  }));
  return <SelectField name="id" label={t("transaction")} options={options} />;
}

function Surplus({ invoices }: { invoices: Invoice[] }): ReactNode {
  const t = useTranslations("billing.payment");
  const format = useFormat();
  const typed = useWatch();
  const { amountDue = 0, writtenOff = 0 } = invoices.find(({ id }) => id === typed.id) ?? {};
  const surplus = (positiveMoney.safeParse(typed.amount).data ?? 0) - toCents(amountDue) - toCents(writtenOff);
  if (surplus <= 0) return null;
  return <CheckboxField name="keepSurplus" label={t("keepSurplus", { amount: format.money(toEuros(surplus)) })} />;
}

interface Props {
  invoices: Invoice[];
  trigger: ReactNode;
  onPaid?: () => void;
}

/** Starts with the first invoice, paid in full and in cash. */
export function PaymentDialog({ invoices, trigger, onPaid }: Props): ReactNode {
  const t = useTranslations("billing");
  const { today } = useClub();
  const [first] = invoices;
  if (!first) return null;
  const hasChoice = invoices.length > 1;
  return (
    <FormDialog
      trigger={trigger}
      title={t("payment.action")}
      description={!hasChoice && `${t("invoice.title", { number: first.number })} · ${first.description}`}
      submitLabel={t("payment.confirm")}
      successMessage={t("audit.paid")}
      schema={recordPaymentInput}
      action={recordPaymentAction}
      defaultValues={{ id: first.id, amount: prefillOf(first), paymentMethod: "CASH", paidOn: today }}
      onSuccess={onPaid}
    >
      {hasChoice && <InvoiceChoice invoices={invoices} />}
      <PaymentFields />
      <Surplus invoices={invoices} />
      <Consequence schema={recordPaymentInput} action={previewPaymentAction} fixed={{ note: null }} />
    </FormDialog>
  );
}
