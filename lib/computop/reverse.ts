import { z } from "zod";
import { requestStops } from "@/lib/billing/settle";
import { orderLinesOf } from "@/lib/collection/order-lines";
import { Prisma } from "@/lib/core/database";
import { conflict, invalidField } from "@/lib/core/errors";
import { toEuros, type Cents } from "@/lib/core/money";
import { clubProcess } from "@/lib/core/operation";
import { transact, type ClubContext, type ClubScope } from "@/lib/core/tenancy";
import { reverse } from "@/lib/providers/computop/follow-ups";
import { connectComputop, type Paygate } from "./connection";
import { allows, loadPayment, transIdOfAttempt, type Payment } from "./payments";
import { refreshAttempt } from "./refresh";
import { reverseInput } from "./schemas";
import { concludeStep, lockPayment, openStep } from "./steps";

export function canReverse(paygate: Paygate, payment: Payment): boolean {
  const { state, stopRequestedAt, stopRefused, sendOn } = payment;
  return state === "ACCEPTED" && !sendOn && !stopRequestedAt && !stopRefused && allows(paygate, payment, "reverse");
}

async function lockReversible(context: ClubContext, paygate: Paygate, id: number): Promise<Payment> {
  const payment = await lockPayment(context, id);
  if (!canReverse(paygate, payment)) throw conflict("computop.errors.notReversible");
  return payment;
}

/** An ordinary stop, which is safe to repeat and which the poll carries on with. */
async function releaseAll(scope: ClubScope, paygate: Paygate, id: number): Promise<boolean> {
  await transact(scope, async (context) => {
    await lockReversible(context, paygate, id);
    await requestStops(context, Prisma.sql`a.id = ${id}`);
  });
  await refreshAttempt(scope, id);
  const { state, stopRefused } = await transact(scope, (context) => loadPayment(context, id));
  if (stopRefused || state === "PAID") throw conflict("computop.errors.notReversible");
  return state !== "ACCEPTED";
}

async function releasePart(scope: ClubScope, paygate: Paygate, id: number, amountCents: Cents): Promise<boolean> {
  const { step, key, lines } = await transact(scope, async (context) => {
    const payment = await lockReversible(context, paygate, id);
    const { method, providerId: payId, transactionId, amountCents: limit } = payment;
    if (method !== "AFTERPAY" || !payId) throw invalidField("amount", "computop.errors.partOnlyAfterPay");
    if (amountCents >= limit) throw invalidField("amount", "computop.errors.atMost", { limit: toEuros(limit) });
    return {
      step: await openStep(context, { kind: "RELEASE", transactionId, attemptId: id, amountCents }),
      key: { method, payId, transId: transIdOfAttempt(payment) },
      lines: await orderLinesOf(context, payment, amountCents),
    };
  });
  const outcome = await reverse(paygate, key, { part: { lines, requestKey: step.requestKey } });
  return (await concludeStep(scope, step, outcome)).settled;
}

export const reverseComputopPayment = clubProcess({
  name: "computop.reverse",
  summary: "Release a reserved Computop payment, or part of an AfterPay one",
  description:
    "Paygate's reversal undoes whatever came last, so it is asked first, and a captured payment is left alone: " +
    "refund that. The invoice stays open.",
  route: { method: "POST", path: "/api/computop/payments/{id}/reverse" },
  permission: "BILLING_RUN",
  input: reverseInput,
  output: z.object({ settled: z.boolean().meta({ description: "False: Paygate has yet to confirm it." }) }),
  example: { id: 1 },
  async run({ id, amount }, scope) {
    const { amountCents } = await transact(scope, (context) => loadPayment(context, id));
    const paygate = await connectComputop(scope);
    await refreshAttempt(scope, id);
    const isPart = amount && amount !== amountCents;
    return { settled: await (isPart ? releasePart(scope, paygate, id, amount) : releaseAll(scope, paygate, id)) };
  },
});
