import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { validateImportAction } from "@/app/admin/imports/actions";
import { ActionButton } from "@/components/ui/action-button";
import { Alert } from "@/components/ui/alert";
import { Card } from "@/components/ui/card";
import { useFormat } from "@/components/ui/format";
import { AIDOO_SOURCE } from "@/lib/aidoo/schemas";
import type { ImportJobDto, ImportSummary } from "@/lib/imports/schemas";
import { dryRunInput } from "./steps";

export function DryRunVerdict({ summary }: { summary: ImportSummary }): ReactNode {
  const t = useTranslations("importWizard.dryRun");
  const { validRows, errorRows, rowsNeedingBillFrom } = summary;
  if (validRows === 0) {
    return (
      <Alert tone="warning" title={t("nothing")}>
        {t("nothingHint")}
      </Alert>
    );
  }
  const isClear = errorRows === 0 && rowsNeedingBillFrom === 0;
  return (
    <Alert tone={isClear ? "success" : "info"} title={t("ready", { count: validRows, total: validRows + errorRows })}>
      <p>{t("nothingChanged")}</p>
      {rowsNeedingBillFrom > 0 && <p>{t("needsBillFrom")}</p>}
    </Alert>
  );
}

interface Forecast {
  job: ImportJobDto;
  summary: ImportSummary;
}

export function NextBillingText({ job, summary }: Forecast): ReactNode {
  const t = useTranslations("importWizard.billing");
  const format = useFormat();
  const { count, amount, through, firstDay } = summary.nextBilling;
  if (summary.rowsNeedingBillFrom > 0) return <p>{t("unknown")}</p>;
  if (count === 0 && job.source === AIDOO_SOURCE) return <p>{t("afterSwitchOver")}</p>;
  return (
    <p>
      {t(count > 0 ? "charges" : "nothing", { count, amount: format.money(amount), through: format.date(through) })}
      {firstDay && ` ${t("firstDay", { date: format.date(firstDay) })}`}
    </p>
  );
}

export function NextBilling({ job, summary }: Forecast): ReactNode {
  const t = useTranslations("importWizard.billing");
  if (summary.contracts.created + summary.contracts.updated === 0) return null;
  return (
    <Card title={t("title")} description={t("hint")}>
      <NextBillingText job={job} summary={summary} />
    </Card>
  );
}

/** For a job without a file whose dry run is missing: there are no columns to go back to. */
export function Unchecked({ job }: { job: ImportJobDto }): ReactNode {
  const t = useTranslations("importWizard.dryRun");
  return (
    <Card>
      <p className="mb-3">{t("unchecked")}</p>
      <ActionButton variant="primary" action={validateImportAction} input={dryRunInput(job)}>
        {t("start")}
      </ActionButton>
    </Card>
  );
}
