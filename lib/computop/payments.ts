// A payment is a collection attempt that went to Computop.
import { wasPartlyReleased } from "@/lib/collection/order-lines";
import { providerError } from "@/lib/collection/provider-error";
import { conflict, found } from "@/lib/core/errors";
import type { CollectionAttempt, Transaction } from "@/lib/core/generated/client";
import type { ClubContext } from "@/lib/core/tenancy";
import { lookUpPayment, type Payment as Reading } from "@/lib/providers/computop/inquiries";
import { DEBIT_ABILITIES, type DebitAbility } from "@/lib/providers/computop/options";
import { transIdOf } from "@/lib/providers/computop/references";
import { COMPUTOP, type Paygate } from "./connection";

export type Payment = CollectionAttempt & { transaction: Transaction };

export function transIdOfAttempt(attempt: Pick<CollectionAttempt, "reference" | "batchReference">): string {
  return transIdOf({ reference: attempt.reference, batchReference: attempt.batchReference ?? "" });
}

export async function loadPayment({ db }: ClubContext, id: number): Promise<Payment> {
  const payment = found(await db.collectionAttempt.findUnique({ where: { id }, include: { transaction: true } }));
  if (payment.collector !== COMPUTOP) throw conflict("computop.errors.otherCollector");
  return payment;
}

export function allows(paygate: Paygate, { method }: Payment, ability: DebitAbility): boolean {
  return method !== "DIRECT_DEBIT" || DEBIT_ABILITIES[paygate.debitConnection][ability];
}

/** The unanswered batch file that holds it. */
export async function batchHolding({ db }: ClubContext, attemptId: number): Promise<number | null> {
  const where = { attemptId, accepted: null, batch: { status: "CREATED" } } as const;
  return (await db.computopBatchRecord.findFirst({ where }))?.batchId ?? null;
}

/** For the moment before a step, which is not taken on a payment that Paygate does not show. */
export async function readPayment(paygate: Paygate, payment: Payment): Promise<Reading> {
  const answer = await lookUpPayment(paygate, { transId: transIdOfAttempt(payment), payId: payment.providerId });
  if (answer.kind === "unanswered") throw providerError(answer);
  if (answer.kind === "absent") throw conflict("computop.errors.unknownThere");
  return answer.payment;
}

/** Only a capture's reply names it, so it is unknown after a batch file or a lost reply. A part is captured under ours. */
export async function afterPayNumberOf(context: ClubContext, payment: Payment): Promise<string | null> {
  const { db } = context;
  const capture = await db.computopStep.findFirst({ where: { attemptId: payment.id, kind: "CAPTURE", state: "DONE" } });
  if (!capture) return null;
  const isPart = payment.reducedCents > 0 || (await wasPartlyReleased(context, payment));
  return capture.providerInvoice ?? (isPart ? String(payment.transaction.number) : null);
}
