// Which plan each name in the source stands for.
import { periodOn } from "@/lib/billing/periods";
import { now } from "@/lib/core/clock";
import { addDays } from "@/lib/core/dates";
import type { Plan } from "@/lib/core/generated/client";
import type { BillingCycle } from "@/lib/core/generated/enums";
import { groupBy, unique } from "@/lib/core/lists";
import { toEuros } from "@/lib/core/money";
import { nameKey } from "@/lib/members/label-schemas";
import type { ImportProblem } from "../record";
import { USUAL_VAT_PERCENT, type ImportOptions, type ImportSummary } from "../schemas";
import type { ContractRow, Person } from "./people";
import { error, warning } from "./problems";

export const NEW_PLAN = {
  sisterClubs: false,
  organizationId: 0,
  status: "ACTIVE",
  description: null,
  joiningFeeCents: 0,
  minimumTermMonths: 0,
  cancellationNoticeDays: 30,
  cancellationNoticeMonths: null,
  termRule: "CONSUMER",
  noticeTo: "ANY_DAY",
  renewalMonths: null,
  autoRenew: true,
  department: null,
  trialMonths: 0,
  trialPriceCents: 0,
  familyDiscount: 0,
  ageMin: null,
  ageMax: null,
  visible: false,
  sortOrder: 0,
} as const;

/** More names than this are no plans, and most likely the wrong column. */
const MAX_NEW_PLANS = 200;

/** A list that is billed up to the ends of months, quarters or years goes on in that rhythm. */
function followsCalendar(rows: readonly ContractRow[], cycle: BillingCycle, { billFrom }: ImportOptions): boolean {
  if (cycle === "ONE_TIME") return false;
  const running = rows.filter(({ values }) => !values.contractEnd && (values.billingCycle ?? cycle) === cycle);
  const days = unique(
    running.flatMap(({ values }) => (values.billedUntil ? addDays(values.billedUntil, 1) : (billFrom ?? []))),
  );
  return (
    days.length > 0 && days.every((day) => periodOn({ cycle, anchor: "CALENDAR", startsOn: day }, day).firstDay === day)
  );
}

/** From the price and cycle that most of its rows have. */
function draftPlan(id: number, name: string, rows: readonly ContractRow[], options: ImportOptions): Plan | undefined {
  const withPrice = rows.filter(({ values }) => values.priceCents !== undefined);
  const withCycle = withPrice.filter(({ values }) => values.billingCycle);
  const priced = withCycle.length > 0 ? withCycle : withPrice;
  const kinds = [...groupBy(priced, ({ values }) => `${values.priceCents} ${values.billingCycle}`).values()];
  const {
    priceCents,
    billingCycle = options.newPlanCycle,
    vatRate = Math.round((options.newPlanVatRate ?? USUAL_VAT_PERCENT) * 100),
  } = kinds.sort((a, b) => b.length - a.length)[0]?.[0].values ?? {};
  if (priceCents === undefined || !billingCycle) return undefined;
  const anchor = followsCalendar(rows, billingCycle, options) ? "CALENDAR" : "START_DATE";
  const lists = { features: [], agePrices: [], flatFees: [] };
  return { ...NEW_PLAN, ...lists, id, name, priceCents, billingCycle, vatRate, anchor, createdAt: now() };
}

export interface ResolvedPlans {
  /** The club's and, with ids below 0, those to be made. */
  byId: Map<number, Plan>;
  summary: ImportSummary["plans"];
  problems: ImportProblem[];
}

export function resolvePlans(
  people: readonly Person[],
  existing: readonly Plan[],
  options: ImportOptions,
): ResolvedPlans {
  const byId = new Map(existing.map((plan) => [plan.id, plan]));
  const byName = groupBy(existing, ({ name }) => nameKey(name));
  const chosenIds = new Map(options.plans.map(({ name, planId }) => [nameKey(name), planId]));
  const uses = people.flatMap((person) =>
    person.contracts.flatMap((row) => (row.values.planName ? { person, row, name: row.values.planName } : [])),
  );
  const resolved: ResolvedPlans = { byId, summary: [], problems: [] };
  for (const [key, own] of groupBy(uses, ({ name }) => nameKey(name))) {
    const { name, row: first } = own[0];
    const rows = own.map(({ row }) => row);
    const chosen = byId.get(chosenIds.get(key) ?? 0);
    const namesakes: Plan[] = byName.get(key) ?? [];
    const onOffer = namesakes.filter(({ status }) => status === "ACTIVE");
    const [namesake, second] = onOffer.length > 0 ? onOffer : namesakes;
    const isFull = byId.size - existing.length >= MAX_NEW_PLANS;
    const plan =
      chosen ??
      (second ? undefined : (namesake ?? (isFull ? undefined : draftPlan(-1 - byId.size, name, rows, options))));
    if (plan) byId.set(plan.id, plan);
    for (const { person, row } of own) {
      if (plan) row.planId = plan.id;
      else
        person.problems.push(
          error(row, "planName", second ? "ambiguousPlan" : isFull ? "tooManyPlans" : "unknownPlan"),
        );
    }
    if (
      plan &&
      plan.id < 0 &&
      options.newPlanVatRate === null &&
      rows.every(({ values }) => values.vatRate === undefined)
    ) {
      resolved.problems.push(warning(first, "planName", "newPlan", { rate: plan.vatRate / 100 }));
    }
    if (!plan && resolved.summary.length >= MAX_NEW_PLANS + existing.length) continue;
    resolved.summary.push({
      name,
      action: !plan ? "UNKNOWN" : chosen ? "CHOSEN" : namesake ? "EXISTING" : "CREATE",
      planId: plan && plan.id > 0 ? plan.id : null,
      planName: plan?.name ?? null,
      price: plan ? toEuros(plan.priceCents) : null,
      billingCycle: plan?.billingCycle ?? null,
      rows: rows.length,
    });
  }
  return resolved;
}
