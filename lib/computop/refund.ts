import { refundableOf } from "@/lib/collection/provider-refunds";
import { orderLinesOf } from "@/lib/collection/order-lines";
import { conflict, invalidField } from "@/lib/core/errors";
import type { ComputopStep } from "@/lib/core/generated/client";
import { lockClub } from "@/lib/core/locks";
import { toEuros, type Cents } from "@/lib/core/money";
import { clubProcess } from "@/lib/core/operation";
import { rehearseIf } from "@/lib/core/rehearsal";
import { transact, type ClubContext } from "@/lib/core/tenancy";
import { translator } from "@/lib/core/translate";
import { credit } from "@/lib/providers/computop/follow-ups";
import { worded } from "@/lib/providers/computop/reasons";
import { isChargedBack } from "@/lib/providers/computop/inquiries";
import { connectComputop } from "./connection";
import { afterPayNumberOf, loadPayment, readPayment, transIdOfAttempt, type Payment } from "./payments";
import { refreshAttempt } from "./refresh";
import { effectOut, refundInput } from "./schemas";
import { completeStep, concludeStep, openStep, refuseIfBusy } from "./steps";

interface Wish {
  id: number;
  amount?: Cents | null;
  reason?: string | null;
}

async function openRefund(context: ClubContext, { id: attemptId, reason, ...wish }: Wish): Promise<ComputopStep> {
  await lockClub(context, "books");
  const { transactionId } = await loadPayment(context, attemptId);
  await refuseIfBusy(context, transactionId);
  const { limit, refunded: creditedBeforeCents } = await refundableOf(context, attemptId);
  const amountCents = wish.amount ?? limit;
  if (limit <= 0) throw conflict("computop.errors.nothingToRefund");
  if (amountCents > limit) throw invalidField("amount", "computop.errors.atMost", { limit: toEuros(limit) });
  return openStep(context, { kind: "REFUND", transactionId, attemptId, amountCents, creditedBeforeCents, reason });
}

/** Books what was refunded in Computop Analytics, or what a person wrongly took for failed. Returns the amount. */
async function bookForeignRefund(
  context: ClubContext,
  { id, transactionId }: Payment,
  credited: Cents,
): Promise<Cents> {
  await lockClub(context, "books");
  const amount = credited - (await refundableOf(context, id)).refunded;
  if (amount <= 0) return 0;
  const reason = translator(context.club.locale)("computop.refund.madeThere");
  await completeStep(
    context,
    await openStep(context, { kind: "REFUND", transactionId, attemptId: id, amountCents: amount, reason }),
  );
  return amount;
}

async function partFor(
  context: ClubContext,
  payment: Payment,
  amount: Cents,
  typedNumber?: string | null,
): Promise<Parameters<typeof credit>[2]["part"]> {
  if (payment.method !== "AFTERPAY" || amount === payment.collectedCents) return undefined;
  const invoiceNumber = (await afterPayNumberOf(context, payment)) ?? typedNumber;
  if (!invoiceNumber) throw invalidField("afterPayNumber", "computop.errors.afterPayInvoiceNeeded");
  return { lines: await orderLinesOf(context, payment, amount), invoiceNumber };
}

export const refundComputopPayment = clubProcess({
  name: "computop.refund",
  summary: "Pay a Computop payment back, in full or in part",
  description:
    "Credit that lies on the invoice is paid out first; for the rest a credit note is issued. Nothing is booked " +
    "until Paygate has confirmed it. Send an `Idempotency-Key`, since two requests are two refunds.",
  route: { method: "POST", path: "/api/computop/payments/{id}/refund" },
  permission: "TRANSACTION_WRITE",
  input: refundInput,
  output: effectOut,
  example: { id: 1, amount: 10, reason: "Sauna closed for a week" },
  async run(input, scope) {
    const preview = await transact(scope, (context) =>
      rehearseIf(true, context, async () => completeStep(context, await openRefund(context, input))),
    );
    if (input.dryRun) return preview;

    const paygate = await connectComputop(scope);
    const payment = await transact(scope, (context) => loadPayment(context, input.id));
    const reading = await readPayment(paygate, payment);
    if (isChargedBack(paygate, reading)) {
      await refreshAttempt(scope, payment.id);
      throw conflict("computop.errors.chargedBack");
    }
    const { payId, stage, credited } = reading;
    if (stage !== "captured") throw conflict("computop.errors.notCaptured");
    const foreign = await transact(scope, (context) => bookForeignRefund(context, payment, credited));
    if (foreign > 0) throw conflict("computop.errors.refundedThere", { amount: toEuros(foreign) });

    const { step, part } = await transact(scope, async (context) => {
      const opened = await openRefund(context, input);
      return { step: opened, part: await partFor(context, payment, opened.amountCents, input.afterPayNumber) };
    });
    const key = { method: payment.method, payId, transId: transIdOfAttempt(payment) };
    const order = { amount: step.amountCents, requestKey: step.requestKey, description: input.reason ?? undefined };
    const outcome = await credit(paygate, key, { ...order, invoiceNumber: payment.transaction.number, part });
    if (outcome.kind !== "refused" || !part || !input.afterPayNumber) return concludeStep(scope, step, outcome);
    // The codes do not tell a mistyped number from other faults.
    return concludeStep(scope, step, { ...outcome, reason: `${worded(paygate, "checkNumber")}; ${outcome.reason}` });
  },
});
