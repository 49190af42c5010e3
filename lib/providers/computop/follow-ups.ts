// What can be done with a payment that exists, and the one credit that needs none.
import { sum, type Cents } from "@/lib/core/money";
import type { OrderLine } from "../collector";
import { orderOf, refundOrderOf } from "./afterpay-order";
import { call, orderDescription, outcomeOf, purchaseFields } from "./client";
import { accountFields, mandateFields, missingForDebit, payerFields, type BankAccount } from "./direct-debit";
import { freeText, type Fields } from "./formats";
import { lookUpPayment } from "./inquiries";
import { DEBIT_ABILITIES, type ComputopConnection, type DebitAbility } from "./options";
import { worded } from "./reasons";
import { reqIdOf } from "./references";
import { refuse, refuseIncomplete, type MandateUse, type Outcome, type PaymentKey, type Purchase } from "./types";

function lacks({ debitConnection }: ComputopConnection, { method }: PaymentKey, ability: DebitAbility): boolean {
  return method === "DIRECT_DEBIT" && !DEBIT_ABILITIES[debitConnection][ability];
}

function stepFields(action: string, { payId, transId }: PaymentKey, amount: Cents, requestKey?: string): Fields {
  const ReqID = reqIdOf(action, transId, requestKey);
  return { PayID: payId, TransID: transId, Amount: amount, Currency: "EUR", ReqID };
}

/** The acquirer's settlement files name a step by its RefNr. EVO takes none, and AfterPay none that repeats. */
function refNrOf({ debitConnection }: ComputopConnection, { method }: PaymentKey, invoiceNumber?: number): Fields {
  return { RefNr: method === "AFTERPAY" || debitConnection === "EVO" ? null : invoiceNumber };
}

function grossOf(lines: readonly OrderLine[]): Cents {
  return sum(lines.map(({ gross }) => gross));
}

/** AfterPay needs `lines` for a part, and its `invoiceNumber` again for a partial credit. */
export async function capture(
  connection: ComputopConnection,
  payment: PaymentKey,
  step: { amount: Cents; requestKey: string; lines?: OrderLine[]; invoiceNumber?: number; mandate?: MandateUse },
): Promise<Outcome<{ invoiceNumber: string | null }>> {
  if (lacks(connection, payment, "capture")) return refuse("notOffered", worded(connection, "noCapture"));
  const lines = payment.method === "AFTERPAY" ? step.lines : undefined;
  if (lines && grossOf(lines) !== step.amount) return refuse("invalid", worded(connection, "uneven"));
  const reply = await call(connection, "capture", {
    ...stepFields("capture", payment, step.amount, step.requestKey),
    ...(payment.method === "CARD" && refNrOf(connection, payment, step.invoiceNumber)),
    ...(lines && { Order: orderOf(lines), InvoiceNr: step.invoiceNumber }),
    ...(payment.method === "DIRECT_DEBIT" && step.mandate && mandateFields(step.mandate)),
  });
  if (reply.kind !== "done") return reply;
  const { fields, ...done } = reply;
  return { ...done, invoiceNumber: fields.get("invoicenumber") || (lines && step.invoiceNumber?.toString()) || null };
}

/** AfterPay credits everything unless it is given the `part`. */
export async function credit(
  connection: ComputopConnection,
  payment: PaymentKey,
  step: {
    amount: Cents;
    requestKey: string;
    description?: string;
    invoiceNumber?: number;
    part?: { lines: OrderLine[]; invoiceNumber: string };
  },
): Promise<Outcome> {
  const part = payment.method === "AFTERPAY" ? step.part : undefined;
  if (part && grossOf(part.lines) !== step.amount) return refuse("invalid", worded(connection, "uneven"));
  const order = part ? { Order: refundOrderOf(part.lines), InvoiceNr: part.invoiceNumber } : { RefundType: "Refund" };
  const reply = await call(connection, "credit", {
    ...stepFields("credit", payment, step.amount, step.requestKey),
    ...refNrOf(connection, payment, step.invoiceNumber),
    OrderDesc: payment.method === "DIRECT_DEBIT" ? null : freeText(step.description ?? null, 384),
    ...(payment.method === "AFTERPAY" && order),
  });
  return outcomeOf(reply);
}

/** Releases an authorisation. Paygate undoes whatever came last, so nothing is sent once money has moved. */
export async function reverse(
  connection: ComputopConnection,
  payment: PaymentKey,
  { part }: { part?: { lines: OrderLine[]; requestKey: string } } = {},
): Promise<Outcome> {
  if (part && payment.method !== "AFTERPAY") return refuse("notOffered", worded(connection, "noPartReversal"));
  const found = await lookUpPayment(connection, payment);
  if (found.kind !== "found") {
    return { kind: "notSent", reason: found.kind === "absent" ? worded(connection, "absent") : found.reason };
  }
  const { payId, stage, authorized } = found.payment;
  if (stage === "reversed" || stage === "failed") return { kind: "done", payId, isPending: false };
  if (stage === "captured") return refuse("notOffered", worded(connection, "captured"));
  if (stage !== "authorized") return { kind: "notSent", reason: worded(connection, "noResult") };
  if (lacks(connection, payment, "reverse")) {
    return refuse("notOffered", worded(connection, "noReversal"));
  }
  const reply = await call(connection, "reverse", {
    ...stepFields("reverse", payment, part ? grossOf(part.lines) : authorized, part?.requestKey),
    Order: part && orderOf(part.lines),
  });
  return outcomeOf(reply);
}

/** A payment of its own, so it needs a TransID of its own. */
export async function creditWithoutReference(
  connection: ComputopConnection,
  purchase: Purchase & { account: BankAccount },
): Promise<Outcome> {
  if (!DEBIT_ABILITIES[connection.debitConnection].creditWithoutReference) {
    return refuse("notOffered", worded(connection, "noPayout"));
  }
  const missing = missingForDebit(connection, purchase.payer);
  if (missing.length > 0) return refuseIncomplete(connection, missing);
  const reply = await call(connection, "eddcreditex", {
    ...purchaseFields(purchase),
    ...accountFields(purchase.account),
    ...payerFields(connection, purchase.payer),
    OrderDesc: orderDescription(connection, purchase.description),
    ReqID: reqIdOf("creditex", purchase.transId),
  });
  return outcomeOf(reply);
}
