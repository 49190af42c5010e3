import { useTranslations } from "next-intl";
import { useId, type ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { toast } from "sonner";
import { FIGURES, PayerBalance, PreviewFrame } from "@/components/billing/consequence";
import { Total } from "@/components/billing/total";
import { useDryRun, type DryRun } from "@/components/billing/use-dry-run";
import type { Effect } from "@/lib/computop/schemas";

/** What the surrounding form would move, and what that does to the invoice and the payer's balance. */
export function EffectPreview({ label, ...call }: Omit<DryRun<Effect>, "values"> & { label: string }): ReactNode {
  const t = useTranslations("billing.consequence");
  const query = useDryRun(useId(), { ...call, values: { ...useWatch(), reason: null } });
  const effect = query.data;
  return (
    <PreviewFrame query={query} waiting={t("waiting")}>
      {effect && (
        <dl className={FIGURES}>
          <Total label={label} value={effect.amount} className="font-medium" />
          {effect.credited > 0 && <Total label={t("creditNote")} value={-effect.credited} />}
          {effect.stillDue > 0 && <Total label={t("stillDue")} value={effect.stillDue} />}
          <PayerBalance {...effect} />
        </dl>
      )}
    </PreviewFrame>
  );
}

/** Success is announced only when Paygate has confirmed it. */
export function useAnnouncement(success: string): (effect: Pick<Effect, "settled">) => void {
  const t = useTranslations("computop.steps");
  return ({ settled }) => void (settled ? toast.success(success) : toast.warning(t("unconfirmed")));
}
