"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { chooseOwnAfterPayOfferAction } from "@/app/portal/invoices/actions";
import { Card } from "@/components/ui/card";
import { RadioCardsField } from "@/components/ui/choice-fields";
import { Form, SubmitButton, type FormValues } from "@/components/ui/form";
import { useFormat } from "@/components/ui/format";
import { IbanField } from "@/components/ui/text-fields";
import { offerChoice, type Offer } from "@/lib/paying/schemas";
import { CancelButton, type OpenPaymentProps } from "./open-payment";
import { useResyncing } from "./use-resyncing";

function OfferTerms({ offer: { type, instalments } }: { offer: Offer }): ReactNode {
  const t = useTranslations("paying.offers");
  const format = useFormat();
  if (!instalments) return t(`hints.${type}`);
  const { count, amount, total, annualRate } = instalments;
  return [
    count !== null && amount !== null && t("instalments", { count, amount: format.money(amount) }),
    total !== null && t("total", { amount: format.money(total) }),
    annualRate !== null && t("annualRate", { rate: format.percent(annualRate) }),
  ]
    .filter(Boolean)
    .join(" · ");
}

function OfferFields({ payment: { offers, amount } }: Pick<OpenPaymentProps, "payment">): ReactNode {
  const t = useTranslations("paying");
  const format = useFormat();
  const offer = offers[Number(useWatch({ name: "offer" }))];
  const { readMore, total } = offer?.instalments ?? {};
  const wording = total ? "total" : offer?.type === "Invoice" ? "plain" : "plusInterest";
  return (
    <>
      {readMore && (
        <a href={readMore} target="_blank" rel="noreferrer" className="link">
          {t("offers.readMore")}
        </a>
      )}
      {offer?.allowsDirectDebit && <IbanField name="iban" label={t("iban")} hint={t("offers.ibanHint")} optional />}
      <SubmitButton>{t(`offers.submit.${wording}`, { amount: format.money(total || amount) })}</SubmitButton>
    </>
  );
}

export function OfferForm({ id, payment, onChange }: OpenPaymentProps): ReactNode {
  const t = useTranslations("paying");
  const { offers } = payment;
  const action = useResyncing(chooseOwnAfterPayOfferAction, id, onChange);
  const prepare = ({ offer, iban }: FormValues): object => ({
    ...{ id, offer },
    ...(offers[Number(offer)]?.allowsDirectDebit && { iban }),
  });
  return (
    <Card>
      <Form schema={offerChoice} action={action} defaultValues={{ offer: 0 }} prepare={prepare} onSuccess={onChange}>
        <RadioCardsField
          name="offer"
          label={t("offers.title")}
          options={offers.map((offer, value) => ({
            value,
            label: t(`offers.names.${offer.type}`),
            description: <OfferTerms offer={offer} />,
          }))}
        />
        <OfferFields payment={payment} />
        <CancelButton id={id} onChange={onChange} />
      </Form>
    </Card>
  );
}
