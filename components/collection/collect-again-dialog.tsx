"use client";

import { useTranslations } from "next-intl";
import { useState, type ReactNode } from "react";
import { collectAgainAction } from "@/app/admin/transactions/actions";
import { Alert } from "@/components/ui/alert";
import { CheckboxField } from "@/components/ui/choice-fields";
import { FormDialog } from "@/components/ui/form-dialog";
import { useFormat } from "@/components/ui/format";
import type { TransactionDto } from "@/lib/billing/schemas";
import { collectAgainInput } from "@/lib/collection/schemas";
import { RETURN_REASONS, type ReturnCode } from "@/lib/mandates/return-reasons";

interface Props {
  invoice: Pick<TransactionDto, "id" | "number" | "payerName" | "amountDue">;
  returnCode: ReturnCode | null;
  /** The provider closed the claim without saying whether it was paid. */
  mayBePaid: boolean;
  trigger: ReactNode;
}

export function CollectAgainDialog({ invoice, returnCode, mayBePaid, trigger }: Props): ReactNode {
  const t = useTranslations("collection");
  const format = useFormat();
  // Only the server knows when a reason's free tries are used up, and whether Finion is dunning.
  const [asked, setAsked] = useState<string[]>([]);
  const rule = returnCode && RETURN_REASONS[returnCode].retry;
  if (rule === "NEVER") return null;
  const warning = mayBePaid ? "mayBePaid" : rule === "NEW_MANDATE" ? "needsNewMandate" : "mayFailAgain";
  return (
    <FormDialog
      trigger={trigger}
      title={t("again.title", { number: invoice.number })}
      description={
        rule !== "NEW_MANDATE" &&
        t("again.consequence", { amount: format.money(invoice.amountDue), name: invoice.payerName })
      }
      submitLabel={t("again.confirm")}
      successMessage={t("again.done")}
      schema={collectAgainInput}
      action={collectAgainAction}
      defaultValues={{ id: invoice.id, causeRemoved: false, finionAsked: false }}
      onInvalid={(fields) => setAsked([...asked, ...fields])}
    >
      <Alert tone="warning" title={returnCode && t(`returnCode.${returnCode}`)}>
        {t(`again.${warning}`)}
      </Alert>
      {(mayBePaid || rule === "CONFIRMED" || asked.includes("causeRemoved")) && (
        <CheckboxField name="causeRemoved" label={t(mayBePaid ? "again.stillOpen" : "again.causeRemoved")} />
      )}
      {asked.includes("finionAsked") && <CheckboxField name="finionAsked" label={t("again.finionAsked")} />}
    </FormDialog>
  );
}
