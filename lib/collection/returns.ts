import { chargeFee } from "@/lib/billing/fees";
import { post } from "@/lib/billing/ledger";
import { requestStops } from "@/lib/billing/settle";
import { Prisma } from "@/lib/core/database";
import type { IsoDate } from "@/lib/core/dates";
import { conflict, invalidField } from "@/lib/core/errors";
import type { CollectionAttempt } from "@/lib/core/generated/client";
import type { Collector } from "@/lib/core/generated/enums";
import type { Cents } from "@/lib/core/money";
import type { ClubContext } from "@/lib/core/tenancy";
import { translator } from "@/lib/core/translate";
import { ACCOUNT_FAULTS, bankReturnCode, RETURN_REASONS } from "@/lib/mandates/return-reasons";
import { readSettings } from "@/lib/organizations/settings";
import { COLLECTOR_CAPABILITIES } from "@/lib/providers/capabilities";
import { cameToNothing } from "./attempt-rules";
import type { Decision } from "./decide";

const NO_BANK_RETURN = { retry: "CONFIRMED", payersFault: false } as const;

/** What follows from a return beside the reopened debt: a block on a dead mandate and its waiting debits, and the club's fee, once. */
export async function handleReturn(context: ClubContext, { before, after }: Decision): Promise<void> {
  const { db, club } = context;
  const code = bankReturnCode({ ...before, reason: after.reason });
  const { retry, payersFault } = code ? RETURN_REASONS[code] : NO_BANK_RETURN;
  const blamesFormerAccount = before.formerIban !== null && ACCOUNT_FAULTS.includes(code ?? "");
  if (before.mandateId && ((retry === "NEW_MANDATE" && !blamesFormerAccount) || retry === "NEVER")) {
    await db.mandate.update({ where: { id: before.mandateId }, data: { blockedBy: code } });
    // A file cannot be stopped from here; its page shows such debits as out of date.
    await requestStops(
      context,
      Prisma.sql`a.mandate_id = ${before.mandateId} AND a.collector <> 'SEPA_FILE'
        AND a.state IN ('SENDING', 'UNKNOWN', 'ACCEPTED')`,
    );
  }
  if (before.returnHandled) return;
  await db.collectionAttempt.update({ where: { id: before.id }, data: { returnHandled: true } });

  const { returnFee: amount } = await readSettings(context);
  const { number, memberId, payerId, type } = before.transaction;
  // No fee for a debit that we had wanted to stop, and no fee on a fee.
  const wasWanted =
    !before.stopRequestedAt && !before.stopRefused && before.transaction.amountDueCents + before.collectedCents > 0;
  if (amount === 0 || !payersFault || !wasWanted || type === "RETURN_FEE") return;
  const description = translator(club.locale)("collection.returnFeeFor", { number: String(number) });
  const fee = await chargeFee(context, { type: "RETURN_FEE", memberId, payerId, description, amount });
  await db.collectionAttempt.update({ where: { id: before.id }, data: { returnFeeId: fee.id } });
}

/** What the bank or the provider has charged the club for a return. A negative amount takes it back. */
export async function bookBankFee(
  context: ClubContext,
  { id, transactionId, collector }: Pick<CollectionAttempt, "id" | "transactionId" | "collector">,
  amount: Cents,
  bookedOn: IsoDate,
): Promise<void> {
  const credit = COLLECTOR_CAPABILITIES[collector].isRemote ? "PROVIDER" : "BANK";
  await post(context, [{ transactionId, reason: "BANK_FEE", debit: "BANK_FEES", credit, amount, bookedOn }]);
  await context.db.collectionAttempt.update({ where: { id }, data: { bankFeeCents: { increment: amount } } });
}

const MAX_RETURNS_FOR_LACK_OF_FUNDS = 3;

/** Refuses another debit that the last return's reason rules out. A new mandate is a fresh start. */
export function checkRetry(
  attempts: CollectionAttempt[],
  { defaultMandateId, collector }: { defaultMandateId: number | undefined; collector: Collector },
  causeRemoved: boolean,
): void {
  const last = attempts.findLast((attempt) => !cameToNothing(attempt));
  if (last?.resubmitRefused && last.collector === collector) throw conflict("collection.errors.retry.REFUSED");
  if (last?.state === "CLOSED" && !causeRemoved) throw invalidField("causeRemoved", "collection.errors.retry.CLOSED");
  if (last?.state !== "RETURNED") return;
  const code = bankReturnCode(last);
  const { retry } = code ? RETURN_REASONS[code] : NO_BANK_RETURN;
  if (retry === "NEVER") throw conflict("collection.errors.retry.NEVER");
  if (last.mandateId && defaultMandateId !== undefined && defaultMandateId !== last.mandateId) return;
  if (last.formerIban !== null && ACCOUNT_FAULTS.includes(code ?? "")) return;
  if (retry === "NEW_MANDATE" && last.mandateId) throw conflict("collection.errors.retry.NEW_MANDATE");
  if (retry === "CONFIRMED" && !causeRemoved) throw invalidField("causeRemoved", "collection.errors.retry.CONFIRMED");
  const returns = attempts.filter(
    ({ state, mandateId }) => state === "RETURNED" && mandateId === last.mandateId,
  ).length;
  const isUsedUp = returns >= (retry === "ONCE" ? 2 : MAX_RETURNS_FOR_LACK_OF_FUNDS);
  if (isUsedUp && !causeRemoved) throw invalidField("causeRemoved", "collection.errors.retry.USED_UP");
}
