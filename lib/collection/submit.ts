import { z } from "zod";
import { openRun, performRun, recordProgress } from "@/lib/billing/runs";
import type { Uncollectable } from "@/lib/billing/schemas";
import { debtsAwaitingSubmission, uncollectableAmong } from "@/lib/billing/uncollectable";
import { fromNow } from "@/lib/core/clock";
import { fullName } from "@/lib/core/format";
import type { SepaBatch } from "@/lib/core/generated/client";
import type { Collector } from "@/lib/core/generated/enums";
import { chunks, unique } from "@/lib/core/lists";
import { oneAtATime } from "@/lib/core/locks";
import { sum, toEuros, type Cents } from "@/lib/core/money";
import { clubProcess } from "@/lib/core/operation";
import { MAX_PAGE_SIZE } from "@/lib/core/paging";
import { transact, type ClubContext, type ClubScope } from "@/lib/core/tenancy";
import { readSettings, type Settings } from "@/lib/organizations/settings";
import { COLLECTOR_CAPABILITIES } from "@/lib/providers/capabilities";
import type { DebitOutcome } from "@/lib/providers/collector";
import { SEND_WITHIN } from "./attempt-rules";
import { reportAvailability } from "./availability";
import { connectTo, keepsAccounts, type Connection } from "./connections";
import type { SavedDebit } from "./describe-debits";
import { findCollectable, openAttempts, type Collectable, type SubmittedMethod } from "./open-attempts";
import { recordFindings } from "./record-findings";
import { submissionOut, type Submission } from "./schemas";
import { makeBatches } from "./sepa/make-batches";
import { syncInTurn, type SyncBatch } from "./sync-payers";

interface Sent {
  debit: SavedDebit;
  outcome: DebitOutcome;
}

function declineReason({ outcome }: Sent): string | null {
  if (outcome.kind === "declined") return outcome.reason;
  if (outcome.kind !== "accepted" || outcome.news.state !== "DECLINED") return null;
  return outcome.news.reason ?? outcome.news.providerStatus;
}

function isAccepted(sent: Sent): boolean {
  return sent.outcome.kind === "accepted" && declineReason(sent) === null;
}

export interface Route {
  method: SubmittedMethod;
  collector: Collector;
}

/** Who collects by each method that the club offers. */
export function routesOf({ collector, cardCollector }: Settings): Route[] {
  const routes: Route[] = COLLECTOR_CAPABILITIES[collector].debits ? [{ method: "DIRECT_DEBIT", collector }] : [];
  return cardCollector ? [...routes, { method: "CARD", collector: cardCollector }] : routes;
}

function payersOf(invoices: Collectable[]): number[] {
  return unique(invoices.map((each) => each.payerId));
}

async function submitBatch(
  scope: ClubScope,
  connection: Connection,
  { runId, method, batch, sync }: { runId: number; method: SubmittedMethod; batch: Collectable[]; sync?: SyncBatch },
): Promise<{ sent: Sent[]; accepted: Cents[]; trouble: string | null }> {
  const synced = await sync?.(payersOf(batch));
  if (synced?.unanswered) return { sent: [], accepted: [], trouble: synced.unanswered };

  const deadline = fromNow(SEND_WITHIN);
  const invoiceIds = batch.map((each) => each.id);
  const { debits, held } = await transact(scope, (context) =>
    openAttempts(context, connection, { method, invoiceIds, payers: synced?.ready }),
  );
  // From here until the findings are saved, a crash leaves attempts in SENDING, which is treated as unknown.
  const outcomes = debits.length > 0 ? await connection.adapter.submit(debits, deadline) : [];
  const sent = debits.map((debit, index): Sent => ({ debit, outcome: outcomes[index] as DebitOutcome }));
  const accepted = [...held, ...sent.filter(isAccepted).map(({ debit }) => debit.amount)];

  await transact(scope, async (context) => {
    await recordFindings(
      context,
      sent.map(({ debit, outcome }) => ({ attemptId: debit.attemptId, version: 0, result: outcome })),
    );
    await recordProgress(context, runId, {
      steps: batch.length,
      transactions: accepted.length,
      amount: sum(accepted),
      problems: batch.length - accepted.length,
    });
  });
  const unclear = outcomes.find((outcome) => outcome.kind === "unknown" || outcome.kind === "notSent");
  return { sent, accepted, trouble: unclear?.reason ?? null };
}

async function nameDeclined({ db }: ClubContext, declined: Sent[]): Promise<Uncollectable[]> {
  const payers = await db.member.findMany({ where: { id: { in: declined.map(({ debit }) => debit.payerId) } } });
  const names = new Map(payers.map((payer) => [payer.id, fullName(payer)]));
  return declined.map((sent) => ({
    memberId: sent.debit.payerId,
    memberName: names.get(sent.debit.payerId) ?? "",
    reason: "DECLINED",
    detail: declineReason(sent),
    amount: toEuros(sent.debit.amount),
  }));
}

async function writeFiles(context: ClubContext, runId: number): Promise<SepaBatch[]> {
  const files = await makeBatches(context);
  for (const { debitCount, amountCents } of files) {
    await recordProgress(context, runId, { transactions: debitCount, amount: Number(amountCents) });
  }
  return files;
}

async function submitAll(scope: ClubScope, runId: number, lockLost: AbortSignal): Promise<Submission> {
  const settings = await transact(scope, readSettings);
  const total = { accepted: 0, amount: 0, unknown: 0, steps: 0 };
  const declined: Sent[] = [];
  let stoppedBecause: string | null = null;

  const files =
    settings.collector === "SEPA_FILE" ? await transact(scope, (context) => writeFiles(context, runId)) : [];
  total.accepted += sum(files.map((file) => file.debitCount));
  total.amount += sum(files.map((file) => Number(file.amountCents)));

  const troubles = new Map<Collector, string | null>();
  for (const { method, collector } of routesOf(settings)) {
    const { isRemote, batchSize } = COLLECTOR_CAPABILITIES[collector];
    if (!isRemote) continue;
    const connection = await connectTo(scope, collector);
    const collectable = await transact(scope, (context) => findCollectable(context, method));
    total.steps += collectable.length;
    await transact(scope, (context) => recordProgress(context, runId, { totalSteps: total.steps }));
    const sync = keepsAccounts(connection) ? syncInTurn(scope, connection, payersOf(collectable)) : undefined;
    for (const batch of chunks(collectable, batchSize)) {
      // Going on against a provider in trouble would only turn more invoices into unknown outcomes.
      if (troubles.get(collector)) break;
      lockLost.throwIfAborted();
      const { sent, accepted, trouble } = await submitBatch(scope, connection, { runId, method, batch, sync });
      total.accepted += accepted.length;
      total.amount += sum(accepted);
      total.unknown += sent.filter(({ outcome }) => outcome.kind === "unknown").length;
      declined.push(...sent.filter((each) => declineReason(each) !== null));
      troubles.set(collector, trouble);
      stoppedBecause ??= trouble;
    }
  }
  for (const [collector, trouble] of troubles) await reportAvailability(scope, collector, trouble);

  const notCollected = await transact(scope, async (context) => [
    ...(await nameDeclined(context, declined.slice(0, MAX_PAGE_SIZE))),
    ...(await uncollectableAmong(context, await debtsAwaitingSubmission(context))),
  ]);
  return {
    transactionsSubmitted: total.accepted,
    entityId: scope.club.id,
    amount: toEuros(total.amount),
    sepaExportIds: files.map((file) => file.id),
    unknownOutcomes: total.unknown,
    notCollected: notCollected.slice(0, MAX_PAGE_SIZE),
    stoppedBecause,
  };
}

export function submitPending(scope: ClubScope, runId: number): Promise<Submission> {
  const work = (): Promise<Submission> => oneAtATime(scope, "provider", (lost) => submitAll(scope, runId, lost));
  return performRun(scope, runId, work, (result) => result.stoppedBecause !== null);
}

export const submitForCollection = clubProcess({
  name: "billing.submit",
  summary: "Hand every open invoice that can be debited or charged to the collector for its payer's method",
  description:
    "Answers when done. Safe to repeat and to start twice at once. The collector SEPA_FILE makes a file, and MANUAL does nothing.",
  route: { method: "POST", path: "/api/billing/submit" },
  permission: "BILLING_RUN",
  input: z.object({}),
  output: submissionOut,
  example: {},
  run: async (_input, scope) =>
    submitPending(scope, (await transact(scope, (context) => openRun(context, "SUBMISSION"))).id),
});
