import type { ReactNode } from "react";
import { load } from "@/app/_lib/load";
import type { SearchParams } from "@/app/_lib/url-state";
import { DryRunForm } from "@/components/imports/dry-run-form";
import { DryRunVerdict, NextBilling, Unchecked } from "@/components/imports/dry-run-parts";
import { ImportProgress } from "@/components/imports/import-progress";
import { ImportResult } from "@/components/imports/import-result";
import { MappingForm } from "@/components/imports/mapping-form";
import { ProblemList } from "@/components/imports/problem-list";
import { isBusy, type Step } from "@/components/imports/steps";
import { SummaryFigures } from "@/components/imports/summary-figures";
import { listPlans } from "@/lib/catalog/read-plans";
import { MAX_PAGE_SIZE, type Page } from "@/lib/core/paging";
import { releaseImportBalances } from "@/lib/imports/balances";
import type { TablePreview } from "@/lib/imports/files/schemas";
import { previewImport } from "@/lib/imports/read-jobs";
import type { ImportJobDto, ImportSummary, ProblemDto } from "@/lib/imports/schemas";
import { listImportTemplates } from "@/lib/imports/templates";
import { listFields } from "@/lib/members/custom-fields";

interface Props {
  job: ImportJobDto;
  searchParams: SearchParams;
}

async function Problems({ job, searchParams }: Props): Promise<ReactNode> {
  if (!job.summary || job.summary.errors + job.summary.warnings === 0 || !job.keptUntil) return null;
  // Not `previewImport` itself: a page number past the end is only put right in an answer that is a page.
  const problemsOf = async (...call: Parameters<typeof previewImport>): Promise<Page<ProblemDto>> =>
    (await previewImport(...call)).problems;
  return <ProblemList job={job} problems={await load(problemsOf, { jobId: job.id }, searchParams)} />;
}

async function DryRun({ job, summary, searchParams }: Props & { summary: ImportSummary }): Promise<ReactNode> {
  const plans = (await load(listPlans, { size: MAX_PAGE_SIZE })).content;
  const choices = plans.map(({ id, name, price, billingCycle }) => ({ id, name, price, billingCycle }));
  return (
    <>
      <DryRunVerdict summary={summary} />
      <SummaryFigures summary={summary} />
      <DryRunForm key={JSON.stringify([job.options, summary.plans])} job={job} summary={summary} plans={choices}>
        <NextBilling job={job} summary={summary} />
        <Problems job={job} searchParams={searchParams} />
      </DryRunForm>
    </>
  );
}

async function Result({ job, searchParams }: Props): Promise<ReactNode> {
  const hasDebts = job.status === "COMPLETED" && (job.summary?.openingBalances.debtCount ?? 0) > 0;
  const pausedDebts = hasDebts ? await load(releaseImportBalances, { jobId: job.id, dryRun: true }) : null;
  return (
    <>
      <ImportResult job={job} pausedDebts={pausedDebts} />
      {job.status !== "UNDONE" && <Problems job={job} searchParams={searchParams} />}
    </>
  );
}

async function Columns({ job, table }: { job: ImportJobDto; table: TablePreview }): Promise<ReactNode> {
  const templates = await load(listImportTemplates, {});
  const fieldNames = (await load(listFields, {})).map(({ name }) => name);
  return <MappingForm job={job} table={table} templates={templates} fieldNames={fieldNames} />;
}

export function CurrentStep({ job, step, searchParams }: Props & { step: Step | null }): ReactNode {
  const { status, table, summary } = job;
  if (isBusy(status)) return <ImportProgress key={status} job={job} status={status} />;
  if (step === null) return <Result job={job} searchParams={searchParams} />;
  if (step === "columns" && table) return <Columns job={job} table={table} />;
  if (status === "VALIDATED" && summary) return <DryRun job={job} summary={summary} searchParams={searchParams} />;
  return <Unchecked job={job} />;
}
