import { isOpen } from "@/lib/collection/attempt-rules";
import { toDebitPayer } from "@/lib/collection/describe-debits";
import { openPayerAttempt } from "@/lib/collection/payer-attempts";
import { transIdOfAttempt } from "@/lib/computop/payments";
import { audit, facts } from "@/lib/core/audit";
import { config } from "@/lib/core/config";
import { fromDbDate } from "@/lib/core/dates";
import { conflict, invalidField } from "@/lib/core/errors";
import type { CollectionAttempt } from "@/lib/core/generated/client";
import { lockClub } from "@/lib/core/locks";
import { toEuros } from "@/lib/core/money";
import { clubProcess } from "@/lib/core/operation";
import { encrypt } from "@/lib/core/secrets";
import { transact, type ClubContext } from "@/lib/core/tenancy";
import { isMinor } from "@/lib/members/age";
import { linesFor } from "@/lib/providers/computop/afterpay-order";
import { oneOffMandate } from "@/lib/providers/computop/direct-debit";
import { cardPage, debitPage } from "@/lib/providers/computop/hosted";
import type { ComputopConnection } from "@/lib/providers/computop/options";
import type { Purchase } from "@/lib/providers/computop/types";
import { applyToAfterPay, type Application } from "./after-pay";
import { canKeepCard, loadOwnInvoice } from "./own-invoice";
import { payPath, returnPath } from "./paths";
import { paymentStateOf } from "./payment-state";
import { paymentStateOut, startInput, type StartInput } from "./schemas";
import { completePayer, METHOD_OF } from "./ways";

function accountIn({ iban, accountHolder }: StartInput): { iban: string; holder: string } {
  if (!iban) throw invalidField("iban", "paying.errors.needed");
  if (!accountHolder) throw invalidField("accountHolder", "paying.errors.needed");
  return { iban, holder: accountHolder };
}

function hostedPage(
  connection: ComputopConnection,
  attempt: CollectionAttempt,
  order: Purchase,
  input: StartInput,
): string {
  const { APP_URL } = config();
  const back = APP_URL + returnPath(attempt.organizationId, attempt.batchReference ?? "");
  const urls = { success: back, failure: back, back: APP_URL + payPath(attempt.transactionId) };
  const mandate = oneOffMandate(order.transId, fromDbDate(attempt.collectionDate));
  const page =
    input.way === "CARD"
      ? cardPage(connection, order, urls, { authorizeOnly: true, storeCard: input.keepCard })
      : debitPage(connection, order, urls, { ...mandate, ...accountIn(input) }, { authorizeOnly: true });
  if (page.kind === "refused") throw conflict("paying.errors.notPossible");
  return page.url;
}

/** Saves the attempt before anything leaves. Returns what is left to send to AfterPay. */
async function begin(context: ClubContext, input: StartInput): Promise<Application | null> {
  const { db } = context;
  const { id, way } = input;
  const method = METHOD_OF[way];
  await lockClub(context, "books");
  const { invoice, self, till, ways, obstacle, started } = await loadOwnInvoice(context, id);
  if (obstacle) throw conflict(`paying.obstacles.${obstacle}`);
  const keepCard = way === "CARD" && input.keepCard;
  if (started && isOpen(started.attempt.state)) {
    // A second click or tab gets the payment that there is.
    if (started.attempt.method === method && started.keepCard === keepCard) return null;
    throw conflict("paying.errors.alreadyStarted");
  }
  if (!till || !ways.some((each) => each.way === way)) throw invalidField("way", "paying.errors.wayNotOffered");
  if (input.amount && input.amount !== invoice.amountDueCents) throw conflict("paying.errors.amountChanged");
  if (keepCard && !(await canKeepCard(context, invoice, self))) {
    throw invalidField("keepCard", "paying.errors.cannotKeepCard");
  }
  const applicant = completePayer(till, way, toDebitPayer(context, self), input.details);
  if (isMinor(applicant.payer.dateOfBirth, context.today)) {
    throw invalidField("details.dateOfBirth", "paying.obstacles.MINOR");
  }

  const debit = await openPayerAttempt(context, { transactionId: id, collector: "COMPUTOP", method });
  const { attemptId, amount, description } = debit;
  const attempt = await db.collectionAttempt.findUniqueOrThrow({ where: { id: attemptId } });
  const { connection } = till;
  const order = {
    ...applicant,
    transId: transIdOfAttempt(attempt),
    amount,
    description,
    invoiceNumber: invoice.number,
  };
  const pageEncrypted = method === "AFTERPAY" ? null : encrypt(hostedPage(connection, attempt, order, input));
  await db.onlinePayment.create({ data: { attemptId, keepCard, pageEncrypted } });
  await audit(context, {
    action: keepCard ? "paying.startedKeepingCard" : `paying.started${method}`,
    subjectId: id,
    memberId: invoice.memberId,
    changes: facts({ number: invoice.number, amount: toEuros(amount) }),
  });
  if (pageEncrypted) return null;
  const purchase = { ...order, lines: linesFor(amount, debit.vat, description) };
  return { attemptId, connection, purchase, wantsOffers: way === "AFTERPAY_OFFERS" };
}

export const startOwnPayment = clubProcess({
  name: "portal.startPayment",
  summary: "Start to pay all that is due on an own invoice",
  description:
    "For a card or a debit, send the browser to `payment.pageUrl`. AFTERPAY_INVOICE is decided at once, and " +
    "AFTERPAY_OFFERS answers with `payment.offers`. Repeating the call starts no second payment.",
  route: { method: "POST", path: "/api/portal/invoices/{id}/payment" },
  permission: "SELF_SERVICE",
  // Stolen cards are tried out on open payment pages.
  rateLimit: { calls: 60, seconds: 600 },
  input: startInput,
  output: paymentStateOut,
  example: { id: 1, way: "CARD" },
  async run(input, scope) {
    const application = await transact(scope, (context) => begin(context, input));
    if (application) await applyToAfterPay(scope, application);
    return transact(scope, (context) => paymentStateOf(context, input.id));
  },
});
