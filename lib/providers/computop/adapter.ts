import { now } from "@/lib/core/clock";
import type { CollectorAdapter, Debit, DebitKey, DebitOutcome, OrderLine, Request } from "../collector";
import { cardFields, storedCardFields } from "./cards";
import { call, type Reply } from "./client";
import { debitRequest, sequenceOf } from "./direct-debit";
import { reverse } from "./follow-ups";
import type { Fields } from "./formats";
import { checkConnection, inquire, newsOf } from "./inquiries";
import type { ComputopConnection } from "./options";
import { worded } from "./reasons";
import { reqIdOf, transIdOf } from "./references";
import { delayFields } from "./timing";
import { refuse } from "./types";

export { computopLeadDays } from "./timing";

async function charge(connection: ComputopConnection, debit: Debit, delay: Fields): Promise<Reply> {
  const { method, account, card, amount, description, payer } = debit;
  const purchase = { transId: transIdOf(debit), invoiceNumber: debit.invoice.number, amount, description, payer };
  const common = { ...delay, ReqID: reqIdOf("pay", purchase.transId) };
  if (method === "CARD" && card) {
    return call(connection, "direct", { ...cardFields(connection, purchase), ...storedCardFields(card), ...common });
  }
  if (method !== "DIRECT_DEBIT" || !account) return refuse("notOffered", worded(connection, "noMeans"));
  const mandate = { ...account, reference: account.mandateReference, sequence: sequenceOf(account) };
  const request = debitRequest(connection, purchase, mandate, "server");
  return request.kind === "refused" ? request : call(connection, "edddirect", { ...request.fields, ...common });
}

async function submitOne(connection: ComputopConnection, debit: Debit): Promise<DebitOutcome> {
  const delay = delayFields(connection, debit);
  if (!delay) return { kind: "notSent", reason: worded(connection, "cannotHold", { date: debit.collectionDate }) };
  const reply = await charge(connection, debit, delay);
  if (reply.kind === "done") {
    const stage = reply.isPending ? "pending" : delay.Capture === "AUTO" ? "captured" : "authorized";
    return { kind: "accepted", news: newsOf(connection, debit, reply.payId, stage) };
  }
  if (reply.kind !== "refused") return reply;
  // A fault in the club's settings is not the member's failed debit.
  return { kind: reply.cause === "setup" ? "notSent" : "declined", reason: reply.reason };
}

async function submit(
  connection: ComputopConnection,
  debits: readonly Debit[],
  deadline: Date,
): Promise<DebitOutcome[]> {
  const outcomes: DebitOutcome[] = [];
  for (const debit of debits) {
    const isLate = now() >= deadline;
    outcomes.push(
      isLate ? { kind: "notSent", reason: worded(connection, "timeRanOut") } : await submitOne(connection, debit),
    );
  }
  return outcomes;
}

async function stop(
  connection: ComputopConnection,
  payId: string,
  debit: DebitKey,
  rest?: OrderLine[],
): Promise<Request> {
  const { method, reference, batchReference } = debit;
  if (!batchReference) return { kind: "refused", reason: worded(connection, "noTransId") };
  const key = { method, payId, transId: transIdOf({ reference, batchReference }) };
  const outcome = await reverse(connection, key, { part: rest && { lines: rest, requestKey: "rest" } });
  if (outcome.kind === "done") return { kind: "done" };
  const isFinal = outcome.kind === "refused" && outcome.cause !== "setup";
  return { kind: isFinal ? "refused" : "unanswered", reason: outcome.reason };
}

export function computopAdapter(connection: ComputopConnection): CollectorAdapter {
  return {
    submit: (debits, deadline) => submit(connection, debits, deadline),
    inquire: (debit) => inquire(connection, debit),
    stop: (payId, debit, rest) => stop(connection, payId, debit, rest),
    reduce: () => Promise.resolve({ kind: "refused", reason: worded(connection, "fixedAmount") }),
    checkConnection: () => checkConnection(connection),
  };
}
