import { orderLinesOf, wasPartlyReleased } from "@/lib/collection/order-lines";
import { now } from "@/lib/core/clock";
import { addDays, fromDbDate, type IsoDate } from "@/lib/core/dates";
import { conflict, invalidField } from "@/lib/core/errors";
import type { ComputopStep } from "@/lib/core/generated/client";
import { toEuros, type Cents } from "@/lib/core/money";
import { clubProcess } from "@/lib/core/operation";
import { rehearseIf } from "@/lib/core/rehearsal";
import { transact, type ClubContext, type ClubScope } from "@/lib/core/tenancy";
import { oneOffMandate } from "@/lib/providers/computop/direct-debit";
import { capture } from "@/lib/providers/computop/follow-ups";
import type { MandateUse } from "@/lib/providers/computop/types";
import { connectComputop, type Paygate } from "./connection";
import { allows, loadPayment, readPayment, transIdOfAttempt } from "./payments";
import type { Payment } from "./payments";
import { refreshAttempt } from "./refresh";
import { captureInput, effectOut, type Effect } from "./schemas";
import { completeStep, concludeStep, lockPayment, openStep } from "./steps";

export function capturableOf(paygate: Paygate, payment: Payment): Cents {
  const { state, stopRequestedAt, reductionWanted, stopRefused, amountCents, transaction } = payment;
  // A reversal that crossed a capture would undo the capture instead.
  const isBeingStopped = stopRequestedAt !== null || (reductionWanted && !stopRefused);
  if (state !== "ACCEPTED" || !payment.providerId || isBeingStopped || !allows(paygate, payment, "capture")) return 0;
  return Math.max(0, Math.min(amountCents, transaction.amountDueCents));
}

/** Not before the day that the payer was told, nor while Paygate may still capture by itself. */
export function awaitedDay(paygate: Paygate, { byPayer, collectionDate }: Payment, today: IsoDate): IsoDate | null {
  const day = addDays(fromDbDate(collectionDate), paygate.capture === "AUTO" ? 1 : 0);
  return !byPayer && day > today ? day : null;
}

async function openCapture(context: ClubContext, paygate: Paygate, id: number, amount?: Cents): Promise<ComputopStep> {
  const payment = await lockPayment(context, id);
  const limit = capturableOf(paygate, payment);
  const [amountCents, day] = [amount ?? limit, awaitedDay(paygate, payment, context.today)];
  if (limit === 0) throw conflict("computop.errors.nothingToCapture");
  if (day) throw conflict("computop.errors.tooEarly", { day });
  if (amountCents > limit) throw invalidField("amount", "computop.errors.atMost", { limit: toEuros(limit) });
  // So that a poll which sees the capture first does not book the whole amount.
  await context.db.collectionAttempt.update({
    where: { id },
    data: { reducingCents: payment.amountCents - amountCents, reducingSince: now(), version: { increment: 1 } },
  });
  return openStep(context, { kind: "CAPTURE", transactionId: payment.transactionId, attemptId: id, amountCents });
}

/** A debit's capture must name its mandate. */
async function mandateOf({ db }: ClubContext, payment: Payment): Promise<MandateUse | undefined> {
  if (payment.method !== "DIRECT_DEBIT") return undefined;
  if (!payment.mandateId) return oneOffMandate(transIdOfAttempt(payment), fromDbDate(payment.collectionDate));
  const { reference, signedOn, lastUsedOn } = await db.mandate.findUniqueOrThrow({ where: { id: payment.mandateId } });
  return { reference, signedOn: fromDbDate(signedOn), sequence: lastUsedOn ? "RCUR" : "FRST" };
}

type CaptureOrder = Parameters<typeof capture>[2];

async function orderFor(context: ClubContext, payment: Payment, step: ComputopStep): Promise<CaptureOrder> {
  const { amountCents: amount, requestKey } = step;
  const isPart = amount < payment.amountCents || (await wasPartlyReleased(context, payment));
  const needsLines = payment.method === "AFTERPAY" && isPart;
  const lines = needsLines ? await orderLinesOf(context, payment, amount) : undefined;
  const mandate = await mandateOf(context, payment);
  return { amount, requestKey, lines, invoiceNumber: payment.transaction.number, mandate };
}

export async function captureAttempt(scope: ClubScope, id: number, amount?: Cents, dryRun = false): Promise<Effect> {
  const payment = await transact(scope, (context) => loadPayment(context, id));
  const paygate = await connectComputop(scope);
  const open = (context: ClubContext): Promise<ComputopStep> => openCapture(context, paygate, id, amount);
  const preview = await transact(scope, (context) =>
    rehearseIf(true, context, async () => completeStep(context, await open(context))),
  );
  if (dryRun) return preview;

  const { payId, stage } = await readPayment(paygate, payment);
  if (stage !== "authorized") {
    await refreshAttempt(scope, id);
    throw conflict("computop.errors.nothingToCapture");
  }
  const { step, order } = await transact(scope, async (context) => {
    const opened = await open(context);
    return { step: opened, order: await orderFor(context, payment, opened) };
  });
  const key = { method: payment.method, payId, transId: transIdOfAttempt(payment) };
  return concludeStep(scope, step, await capture(paygate, key, order));
}

export const captureComputopPayment = clubProcess({
  name: "computop.capture",
  summary: "Take a reserved Computop payment, in full or in part",
  description: "A payment is captured once. What a part capture leaves stays open on the invoice.",
  route: { method: "POST", path: "/api/computop/payments/{id}/capture" },
  permission: "BILLING_RUN",
  input: captureInput,
  output: effectOut,
  example: { id: 1, amount: 10 },
  run: ({ id, amount, dryRun }, scope) => captureAttempt(scope, id, amount ?? undefined, dryRun),
});
