"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { executeImportAction, validateImportAction } from "@/app/admin/imports/actions";
import { ConfirmDialog } from "@/components/ui/action-button";
import { Button, ButtonLink } from "@/components/ui/button";
import { Form, SubmitButton } from "@/components/ui/form";
import { useFormat } from "@/components/ui/format";
import { KEEP_DAYS, validateImportInput, type ImportJobDto, type ImportSummary } from "@/lib/imports/schemas";
import { NextBillingText } from "./dry-run-parts";
import { MoneyQuestions, PlanQuestions, type ClubPlan } from "./questions";
import { StepActions } from "./step-frame";
import { dryRunInput } from "./steps";

interface DryRun {
  job: ImportJobDto;
  summary: ImportSummary;
}

interface Answers {
  billFrom: string;
  mandatesLastUsedOn: string;
  collectBalances: boolean;
  newPlanCycle: string;
  newPlanVatRate: number | "";
  /** In the order of the summary's plans; empty where the import decides. */
  planIds: (number | "")[];
}

function savedAnswers({ job: { options }, summary }: DryRun): Answers {
  return {
    billFrom: options.billFrom ?? "",
    mandatesLastUsedOn: options.mandatesLastUsedOn ?? "",
    collectBalances: options.collectBalances,
    newPlanCycle: options.newPlanCycle ?? "",
    newPlanVatRate: options.newPlanVatRate ?? "",
    planIds: summary.plans.map(({ action, planId }) => (action === "CHOSEN" ? (planId ?? "") : "")),
  };
}

function StartDialog({ job, summary }: DryRun): ReactNode {
  const t = useTranslations("importWizard.start");
  const format = useFormat();
  const { members, errorRows, openingBalances } = summary;
  return (
    <ConfirmDialog
      trigger={<Button variant="primary">{t("action")}</Button>}
      title={t("title", { count: summary.validRows })}
      confirmLabel={t("confirm")}
      action={executeImportAction}
      input={{ jobId: job.id }}
    >
      <p>
        {t("members", { created: members.created, updated: members.updated })}
        {errorRows > 0 && ` ${t("leftOut", { count: errorRows })}`}
      </p>
      {summary.contracts.created + summary.contracts.updated > 0 && <NextBillingText job={job} summary={summary} />}
      {openingBalances.debtCount > 0 && (
        <p>
          {t(job.options.collectBalances ? "debtsCollected" : "debtsPaused", {
            amount: format.money(openingBalances.debt),
          })}
        </p>
      )}
      <p className="text-muted">{t("undoable", { days: KEEP_DAYS })}</p>
    </ConfirmDialog>
  );
}

/** The import starts only from figures that belong to the answers on the screen. */
function Buttons({ job, summary }: DryRun): ReactNode {
  const t = useTranslations("importWizard.dryRun");
  const saved = savedAnswers({ job, summary });
  const typed: unknown = useWatch({ name: Object.keys(saved) });
  const isChecked = JSON.stringify(typed) === JSON.stringify(Object.values(saved));
  const canStart = isChecked && summary.rowsNeedingBillFrom === 0 && summary.validRows > 0;
  return (
    <StepActions>
      {job.table && (
        <ButtonLink className="mr-auto" href={`/admin/imports/${job.id}?step=columns`}>
          {t("toColumns")}
        </ButtonLink>
      )}
      <SubmitButton variant={canStart ? "secondary" : "primary"}>{t("again")}</SubmitButton>
      {canStart && <StartDialog job={job} summary={summary} />}
    </StepActions>
  );
}

export function DryRunForm(props: DryRun & { plans: ClubPlan[]; children: ReactNode }): ReactNode {
  const { job, summary, plans, children } = props;
  function toInput({ planIds, ...answers }: Partial<Answers>): object {
    const chosen = summary.plans.flatMap(({ name }, index) =>
      planIds?.[index] ? [{ name, planId: planIds[index] }] : [],
    );
    return { ...dryRunInput(job), ...answers, plans: chosen };
  }
  return (
    <Form
      schema={validateImportInput}
      action={validateImportAction}
      defaultValues={savedAnswers(props)}
      prepare={toInput}
      className="gap-5"
    >
      <MoneyQuestions options={job.options} summary={summary} />
      <PlanQuestions options={job.options} found={summary.plans} plans={plans} />
      {children}
      <Buttons job={job} summary={summary} />
    </Form>
  );
}
