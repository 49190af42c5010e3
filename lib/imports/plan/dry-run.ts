import type { Plan } from "@/lib/core/generated/client";
import { chunks } from "@/lib/core/lists";
import type { Phrase } from "@/lib/core/phrases";
import type { ClubContext } from "@/lib/core/tenancy";
import { byName, loadTags } from "@/lib/members/label-definitions";
import { MAX_FIELDS, MAX_TAGS, nameKey } from "@/lib/members/label-schemas";
import type { ImportField, ImportProblem, ImportRecord } from "../record";
import { FILE_SOURCE, type ImportOptions, type ImportSummary } from "../schemas";
import { loadDirectory } from "./directory";
import { markFamilyFees } from "./family-fees";
import { loadHoldings } from "./holdings";
import { matchPeople } from "./match";
import { groupPeople, type Person } from "./people";
import { planPeople } from "./person-plan";
import { resolvePlans } from "./plans";
import { isError } from "./problems";
import { checkRelatives, relativesFirst, resolveRelatives } from "./relatives";
import { loadSetting } from "./setting";
import { settleSharedValues } from "./shared-values";
import { countPlan, countProblems, nothingCounted } from "./summary";

export const PEOPLE_PER_BATCH = 1000;

export interface Reading {
  records: readonly ImportRecord[];
  problems: readonly ImportProblem[];
  /** What could be read of the rows with errors. */
  rejected: readonly ImportRecord[];
  columns: Partial<Record<ImportField, string>>;
}

export interface DryRun {
  summary: ImportSummary;
  problems: ImportProblem[];
  /** Those who can be imported, payers and guardians first. */
  people: Person[];
  newPlans: Plan[];
  /** The member numbers of all rows, also of those that are left out for now. */
  numbers: string[];
}

/** Lends a transaction for a moment. `rowsDone` is how far the dry run has come. */
export type Lend = <Result>(work: (context: ClubContext) => Promise<Result>, rowsDone: number) => Promise<Result>;

function limitProblems(
  key: "labels.errors.tooManyTags" | "labels.errors.tooManyFields",
  count: number,
  limit: number,
): ImportProblem[] {
  const message = { key, values: { limit } };
  return count > limit ? [{ severity: "ERROR", row: null, field: null, column: null, value: null, message }] : [];
}

/** It only reads. */
export async function dryRun(lend: Lend, source: string, reading: Reading, options: ImportOptions): Promise<DryRun> {
  const { directory, club, tags } = await lend(
    async (context) => ({
      directory: await loadDirectory(context, source),
      club: await loadSetting(context, source, options),
      tags: byName(await loadTags(context)),
    }),
    0,
  );
  const everyone = groupPeople(reading.records, reading.rejected);
  matchPeople(everyone, directory, source);
  const roster = { directory, people: new Map(everyone.map((person) => [person.id, person])), today: club.today };
  resolveRelatives(roster, reading.rejected);
  settleSharedValues(roster);
  checkRelatives(roster);
  if (source === FILE_SOURCE) markFamilyFees(everyone, reading.rejected);
  const plans = resolvePlans(everyone, [...club.plans.values()], options);
  const setting = { ...club, plans: plans.byId };

  const counts = { errorRows: 0, errors: 0, warnings: 0, newTags: [], newFields: [] };
  const summary: ImportSummary = { ...nothingCounted(club.through), ...counts, plans: plans.summary };
  const problems = [...reading.problems, ...plans.problems];
  const people: Person[] = [];
  const [newTags, newFields, usedPlans] = [new Map<string, string>(), new Map<string, string>(), new Set<Plan>()];
  const decided = new Map<number, boolean>();
  for (const batch of chunks(relativesFirst(roster.people), PEOPLE_PER_BATCH)) {
    const holdings = await lend((context) => loadHoldings(context, batch, source), summary.validRows);
    for (const { person, plan, problems: own } of planPeople(batch, holdings, setting, decided)) {
      for (const problem of own) problems.push(problem);
      if (!plan) continue;
      people.push({ ...person, problems: [] });
      countPlan(summary, plan);
      for (const contract of plan.created) usedPlans.add(contract.plan);
      for (const name of plan.tags) if (!tags.has(nameKey(name))) newTags.set(nameKey(name), name);
      for (const { name } of plan.fieldValues) if (!club.fields.has(nameKey(name))) newFields.set(nameKey(name), name);
    }
  }
  problems.push(
    ...limitProblems("labels.errors.tooManyTags", tags.size + newTags.size, MAX_TAGS),
    ...limitProblems("labels.errors.tooManyFields", club.fields.size + newFields.size, MAX_FIELDS),
  );
  summary.newTags = [...newTags.values()].slice(0, MAX_TAGS);
  summary.newFields = [...newFields.values()].slice(0, MAX_FIELDS);
  countProblems(summary, problems);
  const numbers = [...reading.records, ...reading.rejected].flatMap(({ values }) => values.memberNumber ?? []);
  return {
    summary,
    numbers,
    problems: withColumns(problems, reading.columns),
    people,
    newPlans: [...usedPlans].filter(({ id }) => id < 0),
  };
}

/** Why none of it may be written, if there is a reason. */
export function obstacleTo({ summary, problems, people }: DryRun): Phrase | null {
  const general = problems.find((problem) => isError(problem) && problem.row === null);
  if (general) return general.message;
  const count = summary.rowsNeedingBillFrom;
  if (count > 0) return { key: "imports.errors.billFromNeeded", values: { count } };
  return people.length === 0 && summary.errors > 0 ? { key: "imports.errors.nothingToImport" } : null;
}

export function withColumns(problems: readonly ImportProblem[], columns: Reading["columns"]): ImportProblem[] {
  return problems.map((problem) => ({
    ...problem,
    column: problem.column ?? (problem.field && columns[problem.field]) ?? null,
  }));
}
