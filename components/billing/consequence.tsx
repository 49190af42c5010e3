"use client";

import { useTranslations } from "next-intl";
import { useId, type ReactNode } from "react";
import { useFormState, useWatch } from "react-hook-form";
import { Alert } from "@/components/ui/alert";
import { cn } from "@/components/ui/cn";
import type { Correction } from "@/lib/billing/schemas";
import { Total } from "./total";
import { useDryRun, type DryRun } from "./use-dry-run";

interface FrameProps {
  query: { error: Error | null; isCurrent: boolean };
  /** Stands in until there is something to show. */
  waiting: string;
  children: ReactNode;
}

/** Shows a dry run's answer, or why it was refused unless a field already says so. */
export function PreviewFrame({ query: { error, isCurrent }, waiting, children }: FrameProps): ReactNode {
  const t = useTranslations("billing.consequence");
  const { errors } = useFormState();
  if (error) return Object.keys(errors).length === 0 && <Alert tone="warning">{error.message}</Alert>;
  return (
    <div aria-live="polite" aria-busy={!isCurrent} className={cn("grid grid-cols-1 gap-3", !isCurrent && "opacity-70")}>
      {children ?? (
        <p className="min-h-18 rounded-lg border bg-subtle p-3 text-muted">{isCurrent ? waiting : t("working")}</p>
      )}
    </div>
  );
}

export const FIGURES = "grid gap-1.5 rounded-lg border bg-subtle p-3";

interface BalanceProps {
  payerName: string;
  payerBalance: number;
  className?: string;
}

export function PayerBalance({ payerName: name, payerBalance, className }: BalanceProps): ReactNode {
  const t = useTranslations("billing.consequence");
  const label = t(payerBalance < 0 ? "payerCredit" : "payerOwes", { name });
  return <Total label={label} value={Math.abs(payerBalance)} className={className} />;
}

function Outcome({ result }: { result: Correction }): ReactNode {
  const t = useTranslations("billing.consequence");
  const { debit } = result;
  return (
    <>
      <dl className={FIGURES}>
        {result.typeCd === "CREDIT_NOTE" ? (
          <Total label={t("creditNote")} value={result.amount} />
        ) : (
          <Total label={t("stillDue")} value={Math.max(0, result.amountDue)} />
        )}
        <PayerBalance {...result} className="font-medium" />
      </dl>
      {debit !== "NONE" && (
        <Alert
          tone={debit === "TOO_LATE" || debit === "IN_FILE" ? "warning" : "info"}
          title={t(`debit.${debit}.title`)}
        >
          {t(`debit.${debit}.text`)}
        </Alert>
      )}
    </>
  );
}

interface Props extends Omit<DryRun<Correction>, "values"> {
  /** Replaces typed text that has no bearing on the outcome. */
  fixed?: object;
  children?: (result: Correction) => ReactNode;
}

/** What the surrounding form would do to the invoice, the payer's balance and a debit under way. */
export function Consequence({ fixed, children, ...operation }: Props): ReactNode {
  const t = useTranslations("billing.consequence");
  const query = useDryRun(useId(), { ...operation, values: { ...useWatch(), ...fixed } });
  return (
    <PreviewFrame query={query} waiting={t("waiting")}>
      {query.data && (
        <>
          {children?.(query.data)}
          <Outcome result={query.data} />
        </>
      )}
    </PreviewFrame>
  );
}
