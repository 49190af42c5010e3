// AfterPay wants to know which items a part of its order is for.
import { loadCreditable } from "@/lib/billing/credit-notes";
import type { CollectionAttempt } from "@/lib/core/generated/client";
import type { Cents } from "@/lib/core/money";
import type { ClubContext } from "@/lib/core/tenancy";
import type { OrderLine } from "@/lib/providers/collector";
import { partOf } from "@/lib/providers/computop/afterpay-order";

export async function orderLinesOf(
  context: ClubContext,
  attempt: CollectionAttempt,
  amount: Cents,
): Promise<OrderLine[]> {
  const { lines } = await loadCreditable(context, attempt.transactionId);
  const whole = lines.map(({ description, amount: gross, vatRate: rate, vat }) => ({ description, gross, rate, vat }));
  return partOf(whole, amount);
}

/** What is left of such a reservation is a part too. */
export async function wasPartlyReleased({ db }: ClubContext, { id, method }: CollectionAttempt): Promise<boolean> {
  if (method !== "AFTERPAY") return false;
  return (await db.computopStep.count({ where: { attemptId: id, kind: "RELEASE", state: "DONE" } })) > 0;
}

export async function linesToStop(context: ClubContext, attempt: CollectionAttempt): Promise<OrderLine[] | undefined> {
  return (await wasPartlyReleased(context, attempt)) ? orderLinesOf(context, attempt, attempt.amountCents) : undefined;
}
