"use client";

import { useTranslations } from "next-intl";
import { useState, type ReactNode } from "react";
import { Stack } from "@/components/portal/rows";
import { Alert } from "@/components/ui/alert";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Money, useFormat } from "@/components/ui/format";
import { Link } from "@/components/ui/link";
import type { PaymentState } from "@/lib/paying/schemas";
import { OfferForm } from "./offer-form";
import { Unfinished, Waiting } from "./open-payment";
import { usePaymentState } from "./use-payment-state";
import { WayForm } from "./way-form";

function Summary({ state: { invoice, payment } }: { state: PaymentState }): ReactNode {
  const t = useTranslations("paying");
  const format = useFormat();
  const amount = invoice.amountDue > 0 ? invoice.amountDue : payment?.status === "PAID" && payment.amount;
  return (
    <Card>
      <div className="flex items-start justify-between gap-4">
        <div className="min-w-0">
          <p className="font-medium">{invoice.description}</p>
          <p className="text-compact text-muted">
            {t("invoice", { number: String(invoice.number), date: format.date(invoice.dueDate) })}
          </p>
        </div>
        {amount && <Money value={amount} className="text-lg font-semibold" />}
      </div>
    </Card>
  );
}

function Closing({ children }: { children: ReactNode }): ReactNode {
  const t = useTranslations("paying");
  return (
    <>
      {children}
      <ButtonLink href="/portal/invoices">{t("toInvoices")}</ButtonLink>
    </>
  );
}

interface Props {
  initial: PaymentState;
  /** Back from Computop's page, so a result is to be expected. */
  hasReturned: boolean;
  ownName: string;
}

export function Checkout({ initial, hasReturned, ownName }: Props): ReactNode {
  const t = useTranslations("paying");
  const format = useFormat();
  const { state, setState, isSlow } = usePaymentState(initial);
  const [expectsResult, setExpectsResult] = useState(hasReturned);
  const { invoice, payment, obstacle, debitOn } = state;

  function show(next: PaymentState): void {
    setExpectsResult(false);
    setState(next);
  }

  function start(next: PaymentState): void {
    if (next.payment?.pageUrl) window.location.assign(next.payment.pageUrl);
    else show(next);
  }

  function step(): ReactNode {
    if (payment?.status === "CONFIRMING" || (payment?.status === "UNFINISHED" && expectsResult && !isSlow)) {
      return <Waiting isSlow={isSlow} />;
    }
    if (payment && (payment.status === "ACCEPTED" || (payment.status === "PAID" && obstacle === "NOTHING_DUE"))) {
      return (
        <Closing>
          <Alert tone="success" title={t(payment.status === "PAID" ? "paid" : "accepted")}>
            {t(`done.${payment.method}`, { amount: format.money(payment.amount) })}
          </Alert>
          {payment.keepsCard && (
            <Alert>
              {t.rich("cardKept", {
                link: (words) => (
                  <Link href="/portal/payment" className="link">
                    {words}
                  </Link>
                ),
              })}
            </Alert>
          )}
        </Closing>
      );
    }
    if (obstacle) {
      return (
        <Closing>
          <Alert title={debitOn && t("debitOn", { date: format.date(debitOn) })}>{t(`obstacles.${obstacle}`)}</Alert>
        </Closing>
      );
    }
    if (payment?.status === "UNFINISHED") return <Unfinished id={invoice.id} payment={payment} onChange={show} />;
    if (payment?.status === "CHOOSING") return <OfferForm id={invoice.id} payment={payment} onChange={show} />;
    return (
      <>
        {payment?.status === "DECLINED" && <Alert tone="warning">{t("declined")}</Alert>}
        {payment?.status === "CANCELLED" && <Alert>{t("cancelled")}</Alert>}
        <WayForm key={invoice.amountDue} state={state} ownName={ownName} onStarted={start} onStale={setState} />
      </>
    );
  }

  return (
    <Stack>
      <Summary state={state} />
      {step()}
    </Stack>
  );
}
