"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { startOwnPaymentAction } from "@/app/portal/invoices/actions";
import { Card } from "@/components/ui/card";
import { CheckboxField, RadioCardsField, SelectField } from "@/components/ui/choice-fields";
import { Form, SubmitButton, type FormValues } from "@/components/ui/form";
import { useFormat } from "@/components/ui/format";
import { DateField, EmailField, IbanField, TextField } from "@/components/ui/text-fields";
import { startInput, type Detail, type PaymentState, type Way } from "@/lib/paying/schemas";
import { useResyncing } from "./use-resyncing";

const AUTOCOMPLETE = { street: "street-address", postCode: "postal-code", city: "address-level2" };

function DetailField({ detail }: { detail: Detail }): ReactNode {
  const t = useTranslations("paying.details");
  const field = { name: `details.${detail}`, label: t(detail) };
  if (detail === "email") return <EmailField {...field} />;
  if (detail === "dateOfBirth") return <DateField {...field} />;
  if (detail === "socialSecurityNumber") return <TextField {...field} autoComplete="off" />;
  if (detail !== "gender") return <TextField {...field} autoComplete={AUTOCOMPLETE[detail]} />;
  return (
    <SelectField {...field} options={(["FEMALE", "MALE"] as const).map((value) => ({ value, label: t(value) }))} />
  );
}

function needsOf({ ways }: PaymentState, way: unknown): Detail[] {
  return ways.find((each) => each.way === way)?.needs ?? [];
}

function WayFields({ state }: { state: PaymentState }): ReactNode {
  const t = useTranslations("paying");
  const cards = useTranslations("cards");
  const creditor = state.cardCreditor;
  const amount = useFormat().money(state.invoice.amountDue);
  const way = useWatch({ name: "way" }) as Way;
  const keepsCard = useWatch({ name: "keepCard" }) === true;
  const needs = needsOf(state, way);
  return (
    <>
      {way === "CARD" && creditor && (
        <CheckboxField
          name="keepCard"
          label={t("keepCard")}
          hint={keepsCard ? cards("consent.text", { creditor }) : undefined}
        />
      )}
      {way === "DIRECT_DEBIT" && (
        <>
          <IbanField name="iban" label={t("iban")} />
          <TextField name="accountHolder" label={t("accountHolder")} autoComplete="name" />
        </>
      )}
      {needs.length > 0 && <p className="text-compact text-muted">{t("details.why")}</p>}
      {needs.map((detail) => (
        <DetailField key={detail} detail={detail} />
      ))}
      <p className="text-compact text-muted">{t(`ways.${way}.terms`)}</p>
      <SubmitButton>{t(`ways.${way}.submit`, { amount })}</SubmitButton>
    </>
  );
}

interface Props {
  state: PaymentState;
  ownName: string;
  onStarted: (state: PaymentState) => void;
  onStale: (state: PaymentState) => void;
}

export function WayForm({ state, ownName, onStarted, onStale }: Props): ReactNode {
  const t = useTranslations("paying");
  const { invoice, ways } = state;
  const action = useResyncing(startOwnPaymentAction, invoice.id, onStale);

  /** What was typed for another way stays in the form and is not sent. */
  function prepare({ way, keepCard, iban, accountHolder, details = {} }: FormValues): object {
    const needed = needsOf(state, way).map((detail) => [detail, (details as FormValues)[detail]]);
    return {
      ...{ id: invoice.id, amount: invoice.amountDue, way, details: Object.fromEntries(needed) },
      ...(way === "CARD" && { keepCard }),
      ...(way === "DIRECT_DEBIT" && { iban, accountHolder }),
    };
  }

  return (
    <Card>
      <Form
        schema={startInput}
        action={action}
        defaultValues={{ way: ways[0]?.way, keepCard: false, accountHolder: ownName }}
        prepare={prepare}
        onSuccess={onStarted}
      >
        <RadioCardsField
          name="way"
          label={t("way")}
          options={ways.map(({ way }) => ({
            value: way,
            label: t(`ways.${way}.name`),
            description: t(`ways.${way}.hint`),
          }))}
        />
        <WayFields state={state} />
      </Form>
    </Card>
  );
}
