// Every call, against the sandbox.
import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { fromNow, MINUTE, now, setClock } from "@/lib/core/clock";
import { startComputopSandbox, TEST_CARDS, type ComputopSandbox } from "@/sandbox/computop";
import { sampleAccount, sampleConnection, samplePayer } from "@/test/support/computop-samples";
import type { Debit } from "../collector";
import { computopAdapter } from "./adapter";
import { askAfterPayOffers, authorizeAfterPay, chooseAfterPayOffer } from "./afterpay";
import { linesFor, partOf } from "./afterpay-order";
import { readBatchResponse, writeBatch, type BatchRecord } from "./batch";
import { readCallback } from "./callbacks";
import { capture, credit, creditWithoutReference, reverse } from "./follow-ups";
import { cardPage, debitPage, type HostedPage } from "./hosted";
import { lookUpPayment } from "./inquiries";
import { DEBIT_CONNECTIONS, type ComputopConnection, type DebitConnection } from "./options";
import { transIdOf } from "./references";
import type { Outcome } from "./types";

let sandbox: ComputopSandbox;
let reference = 0;

beforeAll(async () => {
  const { encryptionKey: encryptionPassword, macKey: hmacPassword } = sampleConnection();
  const merchants = (["direct", "evo", "intercard", "ppro"] as const).map((connection) => ({
    ...{ merchantId: connection.toUpperCase(), encryptionPassword, hmacPassword, connection },
    cipher: connection === "evo" ? ("aes" as const) : ("blowfish" as const),
  }));
  sandbox = await startComputopSandbox({ merchants, now });
  sandbox.setWebhookMode("drop");
});
afterAll(() => sandbox.close());
beforeEach(() => setClock(new Date("2027-03-22T10:30:00Z")));

function connect(debitConnection: DebitConnection = "DIRECT", changes: Partial<ComputopConnection> = {}) {
  const { baseUrl } = sandbox;
  const connection = sampleConnection({
    ...{
      baseUrl,
      merchantId: debitConnection,
      debitConnection,
      cipher: debitConnection === "EVO" ? "AES" : "BLOWFISH",
    },
    ...{ webhookUrl: `${baseUrl}/notify`, mandateUrl: `${baseUrl}/mandate`, ...changes },
  });
  const adapter = computopAdapter(connection);
  const submit = async (debit: Debit) => (await adapter.submit([debit], fromNow(MINUTE)))[0]!;
  return { connection, adapter, submit, merchant: sandbox.merchant(debitConnection) };
}

function newDebit(changes: Partial<Debit> = {}) {
  const debit: Debit = {
    ...{ reference: ++reference, batchReference: randomUUID(), providerId: null, payerId: 7, providerPayerId: "7" },
    ...{ amount: 2990, method: "DIRECT_DEBIT", collectionDate: "2027-03-22", description: "Beitrag März & Amount=1" },
    ...{ payer: samplePayer, account: { ...sampleAccount, isFirst: true }, card: null, isLast: false },
    vat: [{ rate: 1900, amount: 477 }],
    invoice: { number: 17 } as Debit["invoice"],
    ...changes,
  };
  return {
    ...debit,
    transId: transIdOf(debit),
    invoiceNumber: 17,
    lines: linesFor(debit.amount, debit.vat, "Beitrag"),
  };
}

function done<Extra>(outcome: Outcome<Extra>) {
  if (outcome.kind !== "done") throw new Error(outcome.reason);
  return outcome;
}

function pay(page: HostedPage, ...tries: Parameters<ComputopSandbox["payOnPage"]>[1][]) {
  if (page.kind !== "page") throw new Error(page.reason);
  return new URLSearchParams(sandbox.payOnPage(page.url, ...tries.map((each) => each ?? {})).fields).toString();
}

const urls = () => ({ success: `${sandbox.baseUrl}/yes`, failure: `${sandbox.baseUrl}/no` });
const stateIs = (state: string) => ({ news: { state } });
const step = (amount: number) => ({ amount, requestKey: randomUUID() });
const mandate = { ...sampleAccount, reference: "OOFF-1", sequence: "OOFF" } as const;

describe.each(DEBIT_CONNECTIONS)("the connection %s", (name) => {
  it("debits once however often it is asked, and credits", async () => {
    const { connection, adapter, submit, merchant } = connect(name);
    const debit = newDebit();
    expect(await adapter.checkConnection()).toEqual({ kind: "ok" });
    expect(await adapter.inquire(debit)).toEqual({ kind: "absent" });
    expect(await submit(debit)).toMatchObject(stateIs("PAID"));
    await submit(debit);
    const [drawn, ...again] = merchant.debits().filter(({ transId }) => transId === debit.transId);
    expect([drawn?.amount, again]).toEqual([2990, []]);

    const [key, refund] = [
      { ...debit, payId: drawn!.payId },
      { ...step(1000), invoiceNumber: 17 },
    ];
    done(await credit(connection, key, refund));
    expect(sandbox.calls.at(-1)?.params.refnr).toBe(name === "EVO" ? undefined : "17");
    done(await credit(connection, key, refund));
    expect(await adapter.stop(key.payId, debit)).toMatchObject({ kind: "refused" });
    expect(await lookUpPayment(connection, key)).toMatchObject({ payment: { captured: 2990, credited: 1000 } });
    expect(await credit(connection, key, step(2000))).toMatchObject({ kind: "refused" });
    expect(await adapter.inquire(debit)).toMatchObject(stateIs("PAID"));
  });

  it("takes a debit on its form, and credits without a payment where it can", async () => {
    const { connection, adapter } = connect(name);
    const debit = newDebit();
    expect(readCallback(connection, pay(debitPage(connection, debit, urls(), mandate)))?.result).toBe("success");
    expect(await adapter.inquire(debit)).toMatchObject(stateIs("PAID"));
    const payout = await creditWithoutReference(connection, { ...newDebit(), account: sampleAccount });
    expect(payout).toMatchObject(["DIRECT", "INTERCARD"].includes(name) ? { kind: "done" } : { cause: "notOffered" });
  });
});

it("draws nothing before the collection date, across Easter and the change of the clocks", async () => {
  const debit = newDebit({ collectionDate: "2027-03-31" });
  const { adapter, submit, merchant } = connect();
  expect(await submit(debit)).toMatchObject(stateIs("ACCEPTED"));
  expect(merchant.payments().at(-1)?.captureAt).toBe("2027-03-30T22:30:00.000Z");
  expect(await connect("EVO").submit(debit)).toMatchObject(stateIs("ACCEPTED"));
  expect(sandbox.calls.at(-1)?.params).toMatchObject({ debitdelay: "5", mdtseqtype: "FRST", dtofsgntr: "01.03.2026" });
  expect(await connect("PPRO").submit(debit)).toMatchObject({ kind: "notSent" });
  expect(await submit(newDebit({ collectionDate: "2027-04-20" }))).toMatchObject({ kind: "notSent" });
  setClock(new Date("2027-03-31T06:00:00Z"));
  expect(await adapter.inquire(debit)).toMatchObject(stateIs("PAID"));
  expect(await connect("EVO").adapter.inquire(debit)).toMatchObject(stateIs("PAID"));
});

it("stops a waiting debit with one reversal, and captures a part when staff capture", async () => {
  const { connection, adapter, submit, merchant } = connect("DIRECT", { capture: "MANUAL" });
  const [stopped, captured] = [newDebit(), newDebit()];
  await submit(stopped);
  await submit(captured);
  const [first, second] = merchant.payments().slice(-2);
  expect(await adapter.stop(first!.payId, stopped)).toEqual({ kind: "done" });
  expect(await adapter.stop(first!.payId, stopped)).toEqual({ kind: "done" });
  expect(
    sandbox.calls.filter(({ endpoint, params }) => /reverse/.test(endpoint) && params.payid === first!.payId),
  ).toHaveLength(1);
  expect(await adapter.inquire(stopped)).toMatchObject(stateIs("CANCELLED"));

  const unnamed = await capture(connection, { ...captured, payId: second!.payId }, step(1000));
  expect(unnamed).toMatchObject({ kind: "refused", reason: expect.stringContaining("MandateID") });
  done(await capture(connection, { ...captured, payId: second!.payId }, { ...step(1000), mandate }));
  expect(await adapter.inquire(captured)).toMatchObject({ news: { state: "PAID", amountDue: 1990 } });
  expect(await connect().adapter.inquire(captured)).toMatchObject({ news: { state: "PAID", amountDue: 1990 } });
});

it("does not take a successful inquiry for a successful payment", async () => {
  const { adapter, submit, merchant } = connect();
  const [declined, pending] = [newDebit(), newDebit()];
  merchant.declineNext();
  expect(await submit(declined)).toMatchObject({ kind: "declined", reason: expect.stringContaining("21000305") });
  expect(await adapter.inquire(declined)).toMatchObject(stateIs("DECLINED"));
  merchant.leaveNextPending();
  expect(await submit(pending)).toMatchObject(stateIs("ACCEPTED"));
  expect(await adapter.inquire(pending)).toMatchObject(stateIs("ACCEPTED"));
  merchant.resolve(pending.transId, true);
  merchant.chargeBack(pending.transId);
  expect(await adapter.inquire(pending)).toMatchObject(stateIs("RETURNED"));
});

it("blames no member for a wrong password, and names what a payer lacks", async () => {
  for (const wrong of [
    { macKey: "wrong" },
    { encryptionKey: "wrong" },
    { cipher: "AES" as const, encryptionKey: "short" },
  ]) {
    const { adapter, submit } = connect("DIRECT", wrong);
    expect(await submit(newDebit())).toMatchObject({ kind: "notSent", reason: expect.stringContaining("password") });
    expect(await adapter.checkConnection()).toMatchObject({ kind: "unanswered" });
  }
  expect(await connect("DIRECT", { merchantId: "Nobody" }).submit(newDebit())).toMatchObject({ kind: "notSent" });
  const homeless = newDebit({ payer: { ...samplePayer, street: "Gut Hohehorst", city: null } });
  expect(await connect("INTERCARD").submit(homeless)).toMatchObject({
    kind: "declined",
    reason: expect.stringContaining("house number, city"),
  });
});

it("keeps a card from the hosted page and charges it later", async () => {
  const { connection, adapter, submit } = connect();
  const first = newDebit({ method: "CARD", amount: 100 });
  const page = cardPage(connection, first, urls(), { storeCard: true, authorizeOnly: true });
  const { card, payId } = readCallback(connection, pay(page, { card: TEST_CARDS.challenge, expiry: "202912" }))!;
  expect(card).toMatchObject({ lastDigits: "111", expiresOn: "2029-12-31" });
  done(await reverse(connection, { ...first, payId }));
  expect(await adapter.inquire(first)).toMatchObject(stateIs("CANCELLED"));
  expect(await submit(newDebit({ method: "CARD", account: null, card }))).toMatchObject(stateIs("PAID"));

  const failed = pay(cardPage(connection, newDebit(), urls()), { card: TEST_CARDS.challenge, confirm: false });
  expect(readCallback(connection, failed)).toMatchObject({ result: "failure", card: null });
});

it("names the invoice in a card's capture and credit", async () => {
  const { connection } = connect();
  const purchase = newDebit({ method: "CARD" });
  const { payId } = readCallback(connection, pay(cardPage(connection, purchase, urls(), { authorizeOnly: true })))!;
  for (const send of [capture, credit]) {
    done(await send(connection, { ...purchase, payId }, { ...step(2990), invoiceNumber: 17 }));
    expect(sandbox.calls.at(-1)?.params.refnr).toBe("17");
  }
});

it("authorises AfterPay in one stage, captures it whole and credits it whole", async () => {
  const { connection, adapter } = connect();
  const purchase = newDebit({ method: "AFTERPAY" });
  const key = { ...purchase, ...done(await authorizeAfterPay(connection, purchase, { type: "Invoice" })) };
  expect(await adapter.inquire(purchase)).toMatchObject(stateIs("ACCEPTED"));
  done(await capture(connection, key, step(2990)));
  done(await credit(connection, key, step(2990)));
  expect(await lookUpPayment(connection, key)).toMatchObject({ payment: { captured: 2990, credited: 2990 } });
});

it.each(["Invoice", "Account", "Installment"])(
  "authorises AfterPay's %s in two stages, and handles parts",
  async (type) => {
    const { connection } = connect();
    const purchase = newDebit({ method: "AFTERPAY", amount: 29_900 });
    const { payId, offers } = done(await askAfterPayOffers(connection, purchase));
    const key = { ...purchase, payId, country: "DE" };
    const offer = offers.find(({ choice }) => choice.type === type)!;
    expect(offer.instalments?.count ?? null).toEqual(type === "Installment" ? expect.any(Number) : null);
    done(await chooseAfterPayOffer(connection, key, offer.choice));

    const part = (amount: number) => ({ ...step(amount), lines: partOf(purchase.lines, amount) });
    done(await reverse(connection, key, { part: part(900) }));
    const { invoiceNumber } = done(await capture(connection, key, part(20_000)));
    done(await credit(connection, key, { ...step(333), part: { ...part(333), invoiceNumber: invoiceNumber! } }));
    expect(await lookUpPayment(connection, key)).toMatchObject({
      payment: { authorized: 29_000, captured: 20_000, credited: 333 },
    });
  },
);

it("has every kind of batch record carried out, and reads the answer", async () => {
  const { connection, merchant } = connect();
  const run = (...records: BatchRecord[]) => {
    const file = writeBatch(connection, { date: "2027-03-22", counter: 1, channel: "UPLOAD", records });
    if (file.kind !== "file") throw new Error(file.reason);
    const answer = merchant.answerBatch(file.content.toString("latin1"));
    expect(readBatchResponse(connection, Buffer.from(answer, "latin1"))).toMatchObject({
      results: records.map(({ action, transId }) => ({ action, transId, result: "success" })),
    });
  };
  const debit = (action: "Sale" | "Authorize" | "CreditEx") =>
    ({ ...newDebit(), type: "EDD", action, account: sampleAccount, sequence: "RCUR" }) as const;
  run(debit("CreditEx"), debit("Sale"), debit("Authorize"), debit("Authorize"));
  const [sold, kept, dropped] = merchant
    .payments()
    .slice(-3)
    .map(({ payId, transId, amount }) => ({ payId, transId, amount, invoiceNumber: 17, type: "EDD" as const }));
  run({ ...sold!, action: "Credit" }, { ...kept!, action: "Capture", mandate }, { ...dropped!, action: "Reverse" });

  const purchase = newDebit();
  const { payId } = done(await authorizeAfterPay(connection, purchase, { type: "Invoice" }));
  const record = { ...sold!, payId, transId: purchase.transId, type: "AFTERPAY", paymentAmount: 2990 } as const;
  run({ ...record, action: "Capture" }, { ...record, action: "Credit" });
});

it.each(["loseReply", "processThenStatus", "garbage"] as const)("leaves %s to an inquiry", async (kind) => {
  const { adapter, submit } = connect();
  const debit = newDebit();
  sandbox.fail({ kind, path: "edddirect" });
  expect(await submit(debit)).toMatchObject({ kind: "unknown" });
  sandbox.fail({ kind, path: "inquire" });
  expect(await adapter.inquire(debit)).toMatchObject({ kind: "unanswered" });
  expect(await adapter.inquire(debit)).toMatchObject(stateIs("PAID"));
  expect(await adapter.submit([newDebit()], now())).toMatchObject([{ kind: "notSent" }]);
});
