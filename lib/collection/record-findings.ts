import { issueCreditNote, loadCreditable, spreadCredit } from "@/lib/billing/credit-notes";
import { post } from "@/lib/billing/ledger";
import { followUpJob, settle } from "@/lib/billing/settle";
import { audit, facts, type AuditEvent } from "@/lib/core/audit";
import { now } from "@/lib/core/clock";
import { formatEuros } from "@/lib/core/format";
import { fromDbDate, type IsoDate } from "@/lib/core/dates";
import { enqueue } from "@/lib/core/jobs";
import { lockClub } from "@/lib/core/locks";
import { sum, toEuros } from "@/lib/core/money";
import { raiseNotice, resolveNotices } from "@/lib/core/notices";
import type { ClubContext } from "@/lib/core/tenancy";
import { translator } from "@/lib/core/translate";
import { bankReturnCode } from "@/lib/mandates/return-reasons";
import { COLLECTOR_CAPABILITIES } from "@/lib/providers/capabilities";
import { announceDebits } from "./announce-debits";
import { isOpen, isPaid } from "./attempt-rules";
import { decide, WITH_INVOICE, type Decision, type Finding } from "./decide";
import { handleReturn } from "./returns";

async function saveAttempts({ db }: ClubContext, decisions: Decision[]): Promise<void> {
  await db.$executeRaw`
    UPDATE collection_attempts a
    SET state = n.state, collected_cents = "collectedCents", provider_id = "providerId",
        provider_status = "providerStatus", reason = n.reason, needs_person = "needsPerson",
        stop_requested_at = "stopRequestedAt", reduced_cents = "reducedCents", reducing_cents = "reducingCents",
        next_check_at = "nextCheckAt", version = n.version, differs = n.differs, pause = n.pause,
        pause_from = "pauseFrom", pause_until = "pauseUntil", collection_date = "collectionDate",
        resubmit_refused = "resubmitRefused"
    FROM json_to_recordset(${JSON.stringify(decisions.map(({ after }) => after))}::json) AS n(id integer,
      state attempt_state, "collectedCents" integer, "providerId" text, "providerStatus" text, reason text,
      "needsPerson" boolean, "stopRequestedAt" timestamptz, "nextCheckAt" timestamptz, version integer,
      "reducedCents" integer, "reducingCents" integer, differs boolean, pause attempt_pause, "pauseFrom" date,
      "pauseUntil" date, "collectionDate" date, "resubmitRefused" boolean)
    WHERE a.id = n.id`;
}

/** A mandate counts as used when a debit is presented, even one that comes back. */
async function markMandatesUsed({ db }: ClubContext, decisions: Decision[]): Promise<void> {
  const presented = decisions.filter(
    ({ after }) => after.state === "RETURNED" || (isPaid(after.state) && after.collectedCents > 0),
  );
  if (presented.length === 0) return;
  await db.$executeRaw`
    UPDATE mandates m SET last_used_on = greatest(m.last_used_on, used.day)
    FROM (SELECT mandate_id, max(collection_date) AS day FROM collection_attempts
          WHERE id = ANY(${presented.map(({ after }) => after.id)}::integer[]) GROUP BY mandate_id) used
    WHERE m.id = used.mandate_id`;
}

function toAuditEvent({ before, after }: Decision): AuditEvent[] {
  if (after.state === before.state || after.state === "SENDING") return [];
  const { id, number, memberId } = before.transaction;
  const changes = facts({
    number,
    amount: toEuros(before.amountCents - after.reducedCents),
    ...(after.state === "RETURNED"
      ? { returnCode: bankReturnCode({ ...before, reason: after.reason }) }
      : { reason: after.state === "DECLINED" ? after.reason : null }),
  });
  return [{ action: `collection.${after.state}`, subjectId: id, memberId, changes }];
}

/** The provider's operator has voided the claim. Here that takes a credit note, for no more than is still open. */
async function voidInvoice(context: ClubContext, { before, after }: Decision): Promise<void> {
  const { invoice, lines } = await loadCreditable(context, before.transactionId);
  const creditable = sum(lines.map((line) => line.amountLeft));
  const amount = Math.min(
    invoice.amountDueCents,
    before.amountCents - after.reducedCents - after.collectedCents,
    creditable,
  );
  if (amount <= 0) return;
  const reason = translator(context.club.locale)("collection.cancelledByProvider");
  await issueCreditNote(context, invoice, { lines: spreadCredit(lines, amount), reason });
  await raiseNotice(context, { kind: "CANCELLED_BY_PROVIDER", subject: before.id, ...about(before) });
}

async function reportDifference(context: ClubContext, { before, difference }: Decision): Promise<void> {
  if (!difference) return;
  const { locale } = context.club;
  const detail = translator(locale)(`collection.differs.${difference.isSamePayer ? "amount" : "payer"}`, {
    reference: String(before.reference),
    ours: formatEuros(toEuros(before.amountCents), locale),
    theirs: formatEuros(toEuros(difference.amount ?? before.amountCents), locale),
  });
  await raiseNotice(context, { kind: "DEBIT_DIFFERS", subject: before.id, detail, ...about(before) });
}

/** The end of a pause moves the collection date only for what may follow, so it is no news of the day drawn. */
function drawnOn(before: Decision["before"], after: Decision["after"]): IsoDate {
  return fromDbDate(before.pause ? before.collectionDate : after.collectionDate);
}

/** A payer's own payment has come for an invoice that was settled another way in the meantime. */
async function reportSurplus(context: ClubContext, { before, after }: Decision): Promise<void> {
  const surplus = after.collectedCents - before.collectedCents - Math.max(0, before.transaction.amountDueCents);
  if (!before.byPayer || surplus <= 0) return;
  const { locale } = context.club;
  const detail = translator(locale)("collection.surplus", { amount: formatEuros(toEuros(surplus), locale) });
  await raiseNotice(context, { kind: "PAID_TWICE", subject: before.id, detail, ...about(before) });
}

function about({ transaction }: Decision["before"]): { memberId: number; transactionId: number } {
  return { memberId: transaction.payerId, transactionId: transaction.id };
}

/**
 * The one place where what is learnt about attempts reaches the books. Returns the attempts whose finding was dropped
 * because they had changed since it was made; the caller asks again if it needs to.
 */
export async function recordFindings(context: ClubContext, findings: readonly Finding[]): Promise<number[]> {
  if (findings.length === 0) return [];
  await lockClub(context, "books");
  const attempts = await context.db.collectionAttempt.findMany({
    where: { id: { in: findings.map((finding) => finding.attemptId) } },
    include: WITH_INVOICE,
  });
  const byId = new Map(attempts.map((attempt) => [attempt.id, attempt]));
  const overtaken: number[] = [];
  const decisions: Decision[] = [];
  const touched = new Set<number>();
  for (const finding of findings) {
    const attempt = byId.get(finding.attemptId);
    // Two attempts of one invoice bear on each other, so the second waits for the next round.
    if (attempt?.version !== finding.version || touched.has(attempt.transactionId)) {
      overtaken.push(finding.attemptId);
      continue;
    }
    const decision = decide(attempt, finding, now());
    if (decision.after.version !== attempt.version) touched.add(attempt.transactionId);
    decisions.push(decision);
  }

  await saveAttempts(context, decisions);
  const changed = decisions.filter(({ before, after }) => after.version !== before.version);
  await post(
    context,
    changed.map(({ before, after, bookedOn }) => ({
      transactionId: before.transactionId,
      reason: after.collectedCents < before.collectedCents ? "RETURN" : "COLLECTION",
      debit: COLLECTOR_CAPABILITIES[before.collector].isRemote ? "PROVIDER" : "BANK",
      credit: "RECEIVABLES",
      amount: after.collectedCents - before.collectedCents,
      // The money moved on the collection date, however late we hear of it.
      bookedOn: bookedOn ?? (before.state === "ACCEPTED" && isPaid(after.state) ? drawnOn(before, after) : undefined),
    })),
  );
  await markMandatesUsed(context, changed);
  await audit(context, changed.flatMap(toAuditEvent));
  await settle(context, [...touched]);
  const arrived = changed.filter(({ after }) => after.state === "ACCEPTED" && !after.stopRequestedAt);
  await announceDebits(
    context,
    arrived.map(({ before }) => before),
  );

  for (const decision of changed) if (decision.after.state === "RETURNED") await handleReturn(context, decision);
  for (const decision of decisions) {
    const { before, notice } = decision;
    if (decision.voidsInvoice) await voidInvoice(context, decision);
    if (notice) await raiseNotice(context, { ...notice, subject: before.id, ...about(before) });
    await reportDifference(context, decision);
    await reportSurplus(context, decision);
  }
  const agreeing = changed.filter(({ before, after }) => before.differs && !after.differs).map(({ after }) => after.id);
  if (agreeing.length > 0) await resolveNotices(context, "DEBIT_DIFFERS", agreeing);
  const understood = changed.filter(({ notice }) => !notice).map(({ after }) => after.id);
  await resolveNotices(context, "UNKNOWN_STATUS", understood);
  const neverCollected = changed.filter(({ after }) => !isOpen(after.state) && after.collectedCents === 0);
  await resolveNotices(
    context,
    "DEBIT_NOT_STOPPED",
    neverCollected.map(({ after }) => after.id),
  );
  if (changed.some(({ awaitsStop }) => awaitsStop)) await enqueue(context.db, followUpJob, {}, { key: "club" });
  return overtaken;
}
