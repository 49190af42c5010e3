import { z } from "zod";
import { transactionDetailOut } from "@/lib/billing/schemas";
import { settle } from "@/lib/billing/settle";
import { loadTransactionDetail } from "@/lib/billing/transaction-dto";
import { audit, facts } from "@/lib/core/audit";
import { fromNow } from "@/lib/core/clock";
import { conflict, found, invalidField } from "@/lib/core/errors";
import { AttemptState } from "@/lib/core/generated/enums";
import { lockClub } from "@/lib/core/locks";
import { clubOperation, clubProcess } from "@/lib/core/operation";
import { transact, type ClubScope } from "@/lib/core/tenancy";
import { readSettings } from "@/lib/organizations/settings";
import { isInDoubt, isOpen, QUIET_PERIOD } from "./attempt-rules";
import { connectTo } from "./connections";
import { WITH_INVOICE, type Attempt, type Finding } from "./decide";
import { examine } from "./examine";
import { isDunnedByFinion } from "./finion-dunning";
import { providerError } from "./provider-error";
import { recordFindings } from "./record-findings";
import { checkRetry } from "./returns";
import { attemptIdInput, collectAgainInput } from "./schemas";

function loadAttempt(scope: ClubScope, id: number): Promise<Attempt> {
  return transact(scope, async ({ db }) =>
    found(await db.collectionAttempt.findUnique({ where: { id }, include: WITH_INVOICE })),
  );
}

async function record(scope: ClubScope, finding: Finding): Promise<{ state: AttemptState }> {
  await transact(scope, (context) => recordFindings(context, [finding]));
  return loadAttempt(scope, finding.attemptId);
}

export const checkAttempt = clubProcess({
  name: "collection.checkAttempt",
  summary: "Ask the provider about a debit now",
  route: { method: "POST", path: "/api/collection/attempts/{id}/check" },
  permission: "BILLING_RUN",
  input: attemptIdInput,
  output: z.object({ state: z.enum(AttemptState), foundAtProvider: z.boolean() }),
  example: { id: 1 },
  async run({ id }, scope) {
    const attempt = await loadAttempt(scope, id);
    if (attempt.sendOn) return { state: attempt.state, foundAtProvider: false };
    const finding = await examine(scope, await connectTo(scope, attempt.collector), attempt);
    const { result } = finding;
    if (result.kind === "unanswered") throw providerError(result);
    // A debit that is just being sent is not there yet; saying so would only void its sender's result.
    const isBeingSent = attempt.state === "SENDING" && result.kind === "absent";
    const { state } = isBeingSent ? attempt : await record(scope, finding);
    return { state, foundAtProvider: result.kind !== "absent" };
  },
});

export const confirmNotArrived = clubProcess({
  name: "collection.confirmNotArrived",
  summary: "Confirm that a debit with an unknown outcome is not with the provider",
  description:
    "Frees the invoice for the next submission. Refused during the quiet period, and if the provider has the debit.",
  route: { method: "POST", path: "/api/collection/attempts/{id}/not-arrived" },
  permission: "BILLING_RUN",
  input: attemptIdInput,
  output: z.object({ state: z.enum(AttemptState) }),
  example: { id: 1 },
  async run({ id }, scope) {
    const attempt = await loadAttempt(scope, id);
    const { state, needsPerson, createdAt } = attempt;
    if (!isInDoubt(state) && !(isOpen(state) && needsPerson)) throw conflict("collection.errors.notInDoubt");
    if (createdAt > fromNow(-QUIET_PERIOD)) throw conflict("collection.errors.quietPeriod");
    const finding = await examine(scope, await connectTo(scope, attempt.collector), attempt);
    const { result } = finding;
    const differs = result.kind === "different" ? !result.isHarmless : result.kind === "unanswered" && attempt.differs;
    if (result.kind !== "found" && !differs) return record(scope, { ...finding, result: { kind: "notArrived" } });
    await record(scope, finding);
    throw conflict(differs ? "collection.errors.differs" : "collection.errors.hasArrived");
  },
});

export const collectAgain = clubOperation({
  name: "transactions.collectAgain",
  summary: "Clear an invoice whose debit failed for the next submission",
  description: "After a return, only where its reason allows it, or on a new mandate.",
  route: { method: "POST", path: "/api/transactions/{id}/collect-again" },
  permission: "BILLING_RUN",
  input: collectAgainInput,
  output: transactionDetailOut,
  example: { id: 1 },
  async run({ id, causeRemoved, finionAsked }, context) {
    await lockClub(context, "books");
    const { statusCd, number, memberId, payerId } = await loadTransactionDetail(context, id);
    if (statusCd !== "FAILED") throw conflict("collection.errors.notFailed");
    if (await context.db.handover.count({ where: { transactionId: id } })) throw conflict("dunning.errors.handedOver");
    const attempts = await context.db.collectionAttempt.findMany({
      where: { transactionId: id },
      orderBy: { id: "asc" },
    });
    const mandate = await context.db.mandate.findFirst({ where: { memberId: payerId, isDefault: true } });
    const { collector } = await readSettings(context);
    checkRetry(attempts, { defaultMandateId: mandate?.id, collector }, causeRemoved);
    if (!finionAsked && (await isDunnedByFinion(context, attempts)))
      throw invalidField("finionAsked", "finion.errors.stillDunned");
    await context.db.collectionAttempt.updateMany({
      where: { transactionId: id, state: { in: ["RETURNED", "DECLINED", "CLOSED"] } },
      data: { retryAllowed: true },
    });
    await audit(context, { action: "collection.retryAllowed", subjectId: id, memberId, changes: facts({ number }) });
    await settle(context, [id]);
    return loadTransactionDetail(context, id);
  },
});
