import { z } from "zod";
import { addDays, addMonths, type IsoDate } from "@/lib/core/dates";
import { invalidField } from "@/lib/core/errors";
import { dateOut, eurosOut } from "@/lib/core/fields";
import { fullName } from "@/lib/core/format";
import { chunks, unique } from "@/lib/core/lists";
import { lockClub } from "@/lib/core/locks";
import { log, summarize } from "@/lib/core/log";
import { sum, toEuros, type Cents } from "@/lib/core/money";
import { raiseNotice, resolveNotices } from "@/lib/core/notices";
import { clubProcess } from "@/lib/core/operation";
import { overlap } from "@/lib/core/overlap";
import { transact, type ClubContext, type ClubScope } from "@/lib/core/tenancy";
import { readSettings } from "@/lib/organizations/settings";
import { dueContractIds, loadItems } from "./billable-items";
import { planBilling, totalOf, type BillingPlan } from "./drafts";
import { issue } from "./issue";
import { openRun, performRun, recordProgress } from "./runs";
import { billingRunInput } from "./schemas";
import { applyCredits } from "./settle";

export const CONTRACTS_PER_CHUNK = 2000;
/** A run shares its process with requests, which get their turn between steps. */
const CONTRACTS_PER_STEP = 500;
/** Catches a mistyped year before it becomes decades of invoices. */
const MAX_MONTHS_AHEAD = 60;

export async function billingHorizon(context: ClubContext, through?: IsoDate | null): Promise<IsoDate> {
  const limit = addMonths(context.today, MAX_MONTHS_AHEAD);
  if (through && through > limit) throw invalidField("through", "billing.errors.tooFarAhead", { limit });
  return through ?? addDays(context.today, (await readSettings(context)).billingLeadDays);
}

async function planInSteps(
  context: ClubContext,
  contractIds: readonly number[],
  through: IsoDate,
): Promise<BillingPlan> {
  const terms = { through, today: context.today, locale: context.club.locale };
  const steps = chunks(contractIds, CONTRACTS_PER_STEP);
  const plans = await overlap(steps, async (ids) => planBilling(await loadItems(context, ids), terms));
  return { drafts: plans.flatMap((plan) => plan.drafts), progress: plans.flatMap((plan) => plan.progress) };
}

/** Reads under the lock, so a run that started at the same moment finds nothing left to bill. */
export async function billContracts(
  context: ClubContext,
  contractIds: readonly number[],
  through: IsoDate,
): Promise<{ transactions: number; amount: Cents }> {
  await lockClub(context, "books");
  const { drafts, progress } = await planInSteps(context, unique(contractIds), through);
  await issue(context, drafts);
  // The planner expects 100 rows of JSON, and so looks each item up. Told their number, it would read the whole table.
  await context.db.$executeRaw`
    UPDATE contract_items i SET next_billing_on = "nextBillingOn", billed_until = greatest(billed_until, "billedUntil")
    FROM json_to_recordset(${JSON.stringify(progress)}::json) AS p("itemId" integer, "billedUntil" date, "nextBillingOn" date)
    WHERE i.id = "itemId"`;
  await applyCredits(context, unique(drafts.map((draft) => draft.payerId)));
  await resolveNotices(context, "CONTRACT_NOT_BILLED", contractIds);
  return { transactions: drafts.length, amount: sum(drafts.map(totalOf)) };
}

const billingResultOut = z.object({
  transactionsCreated: z.int(),
  entityId: z.int(),
  through: dateOut,
  amount: eurosOut,
  notBilled: z
    .array(z.object({ contractId: z.int(), memberId: z.int(), memberName: z.string() }))
    .meta({ description: "Contracts that failed. They are on the attention list; the next run tries them again." }),
});

type BillingResult = z.output<typeof billingResultOut>;

async function reportUnbilled(
  context: ClubContext,
  contractId: number,
  error: unknown,
): Promise<BillingResult["notBilled"][number]> {
  log.error({ err: error, contractId }, "contract not billed");
  const { member } = await context.db.contract.findUniqueOrThrow({
    where: { id: contractId },
    select: { member: true },
  });
  await raiseNotice(context, {
    kind: "CONTRACT_NOT_BILLED",
    subject: contractId,
    memberId: member.id,
    detail: summarize(error),
  });
  return { contractId, memberId: member.id, memberName: fullName(member) };
}

export function billThrough(scope: ClubScope, runId: number, through: IsoDate): Promise<BillingResult> {
  const total = { transactions: 0, amount: 0 };
  const notBilled: BillingResult["notBilled"] = [];

  // A chunk that fails is halved until the contract at fault stands alone. If the database itself is away, reporting
  // that contract fails too and ends the run.
  async function bill(contractIds: number[]): Promise<void> {
    try {
      const billed = await transact(scope, async (context) => {
        const result = await billContracts(context, contractIds, through);
        await recordProgress(context, runId, { steps: contractIds.length, ...result });
        return result;
      });
      total.transactions += billed.transactions;
      total.amount += billed.amount;
    } catch (error) {
      const [only, ...others] = contractIds;
      if (only === undefined || others.length > 0) {
        for (const half of chunks(contractIds, Math.ceil(contractIds.length / 2))) await bill(half);
        return;
      }
      await transact(scope, async (context) => {
        notBilled.push(await reportUnbilled(context, only, error));
        await recordProgress(context, runId, { steps: 1, problems: 1 });
      });
    }
  }

  return performRun(scope, runId, async () => {
    const due = await transact(scope, async (context) => {
      const ids = await dueContractIds(context, through);
      await recordProgress(context, runId, { totalSteps: ids.length });
      return ids;
    });
    for (const chunk of chunks(due, CONTRACTS_PER_CHUNK)) await bill(chunk);
    const amount = toEuros(total.amount);
    return { transactionsCreated: total.transactions, entityId: scope.club.id, through, amount, notBilled };
  });
}

export const runBilling = clubProcess({
  name: "billing.run",
  summary: "Bill every unbilled period that starts by a day",
  description: "Answers when done. Safe to repeat, to start twice at once, and to start again after a crash.",
  route: { method: "POST", path: "/api/billing/trigger" },
  permission: "BILLING_RUN",
  input: billingRunInput,
  output: billingResultOut,
  example: {},
  async run(input, scope) {
    const { id, through } = await transact(scope, async (context) => {
      const horizon = await billingHorizon(context, input.through);
      return { id: (await openRun(context, "BILLING", horizon)).id, through: horizon };
    });
    return billThrough(scope, id, through);
  },
});
