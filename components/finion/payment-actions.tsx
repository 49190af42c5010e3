"use client";

import { useTranslations } from "next-intl";
import { useId, type ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { toast } from "sonner";
import {
  bookMemberPaymentAction,
  getSenderAction,
  ignoreMemberPaymentAction,
  previewBookingAction,
  syncChargebacksAction,
} from "@/app/admin/billing/finion/actions";
import { FIGURES, PayerBalance, PreviewFrame } from "@/components/billing/consequence";
import { Total } from "@/components/billing/total";
import { useDryRun } from "@/components/billing/use-dry-run";
import { formatIban } from "@/components/mandates/account-summary";
import { MemberPicker } from "@/components/members/member-picker";
import { ActionButton, ConfirmDialog } from "@/components/ui/action-button";
import { Button } from "@/components/ui/button";
import { DescriptionList } from "@/components/ui/description-list";
import { FormDialog } from "@/components/ui/form-dialog";
import { useFormat } from "@/components/ui/format";
import { useActionQuery } from "@/components/ui/use-action-query";
import { bookMemberPaymentInput, type MemberPaymentDto } from "@/lib/finion/schemas";
import { NoAnswerYet } from "./answer";

function Sender({ id }: { id: number }): ReactNode {
  const t = useTranslations("finion.payments");
  const { data, error } = useActionQuery("finion-sender", getSenderAction, { id });
  if (!data) return <NoAnswerYet error={error} />;
  return (
    <div className="wrap-anywhere">
      <DescriptionList
        items={[
          { label: t("sender"), value: data.name },
          { label: t("iban"), value: data.iban && formatIban(data.iban) },
          { label: t("text"), value: data.text },
        ]}
      />
    </div>
  );
}

function BookingPreview(): ReactNode {
  const t = useTranslations();
  const query = useDryRun(useId(), {
    schema: bookMemberPaymentInput,
    action: previewBookingAction,
    values: useWatch(),
  });
  const booking = query.data;
  return (
    <PreviewFrame query={query} waiting={t("billing.consequence.waiting")}>
      {booking && (
        <dl className={FIGURES}>
          {booking.parts.map(({ id, number, description, amount }) => (
            <Total key={id} label={t("finion.payments.part", { number: String(number), description })} value={amount} />
          ))}
          <PayerBalance {...booking} className="font-medium" />
        </dl>
      )}
    </PreviewFrame>
  );
}

export function PaymentActions({ payment: { id, amount, status } }: { payment: MemberPaymentDto }): ReactNode {
  const t = useTranslations("finion.payments");
  const format = useFormat();
  return (
    <div className="mt-2 flex flex-wrap gap-2">
      <FormDialog
        trigger={<Button size="sm">{t("book")}</Button>}
        title={t("bookTitle", { amount: format.money(amount) })}
        description={t("bookHint")}
        schema={bookMemberPaymentInput}
        action={bookMemberPaymentAction}
        defaultValues={{ id }}
        submitLabel={t("submit")}
        successMessage={t("booked")}
      >
        <Sender id={id} />
        <MemberPicker name="memberId" label={t("member")} />
        <BookingPreview />
      </FormDialog>
      {status === "OPEN" && (
        <ConfirmDialog
          trigger={<Button size="sm">{t("ignore")}</Button>}
          title={t("ignore")}
          description={t("ignoreHint")}
          confirmLabel={t("ignore")}
          action={ignoreMemberPaymentAction}
          input={{ id }}
        >
          <Sender id={id} />
        </ConfirmDialog>
      )}
    </div>
  );
}

export function SyncChargebacksButton(): ReactNode {
  const t = useTranslations("finion.chargebacks");
  return (
    <ActionButton
      action={syncChargebacksAction}
      input={{}}
      onSuccess={({ found }) => toast.success(t("found", { count: found }))}
    >
      {t("sync")}
    </ActionButton>
  );
}
