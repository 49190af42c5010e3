import { expect, test } from "vitest";
import { createOneOffCharge } from "@/lib/billing/one-off";
import { recordPayment, reversePayment } from "@/lib/billing/payments";
import { getTransaction } from "@/lib/billing/read-transactions";
import { stornoPartially } from "@/lib/billing/storno";
import { capture as captureThere, credit } from "@/lib/providers/computop/follow-ups";
import { goTo } from "@/test/support/billing-club";
import { addDays, fromDbDate } from "@/lib/core/dates";
import { computopClub, type ComputopClub } from "@/test/support/computop-club";
import { afterPayIn, attemptOn, cardPaymentIn, debitIn, invoiceIn } from "@/test/support/computop-payments";
import { because } from "@/test/support/portal";
import { serveApi } from "@/test/support/served-api";
import { captureComputopPayment as capture } from "./capture";
import { recordComputopChargeback } from "./chargeback";
import { connectComputop } from "./connection";
import { watchForChargebacks } from "./jobs";
import { makeComputopBatch } from "./make-batch";
import { checkComputopStep, decideComputopStep } from "./open-steps";
import { payOutThroughComputop as payOut } from "./payout";
import { refreshAttempt } from "./refresh";
import { refundComputopPayment as refund } from "./refund";
import { reverseComputopPayment as reverse } from "./reverse";
import { getComputopStanding } from "./standing";

serveApi();

const TODAY = "2027-01-04";
const callsTo = (club: ComputopClub, name: string) =>
  club.sandbox.requests.filter(({ path }) => path.endsWith(`/${name}.aspx`)).length;
const amounts = async (club: ComputopClub) =>
  (await club.transactions()).map(({ amount, amountDue }) => [amount, amountDue]);
const kinds = async (club: ComputopClub) => (await club.attention()).map(({ kind }) => kind);

test("refunds issue credit notes, pay out existing credit first, and stop at what was paid", async () => {
  const club = await computopClub(TODAY);
  const { id, invoiceId, memberId } = await debitIn(club);
  const effect = { settled: true, amount: 10, credited: 10, stillDue: 0, payerBalance: 0 };
  expect(await refund(club.admin, { id, amount: 10, dryRun: true })).toMatchObject(effect);
  expect([callsTo(club, "credit"), await amounts(club)]).toEqual([0, [[50, 0]]]);
  expect(await refund(club.admin, { id, amount: 10, reason: "A & B = closed" })).toMatchObject(effect);
  expect(club.sandbox.calls.at(-1)).toMatchObject({ endpoint: "/credit.aspx", params: { refnr: "1" } });

  await stornoPartially(club.admin, { id: invoiceId, amount: 5 });
  await expect(refund(club.admin, { id, amount: 40.01 })).rejects.toMatchObject({ code: "VALIDATION_ERROR" });
  const both = await Promise.allSettled([refund(club.admin, { id }), refund(club.admin, { id })]);
  expect(both.filter(({ status }) => status === "fulfilled")).toMatchObject([{ value: { amount: 40, credited: 35 } }]);
  expect(club.provider.payments()).toMatchObject([{ captured: 5000, credited: 5000 }]);
  await refreshAttempt(club.scope, id);
  expect(await amounts(club)).toEqual([
    [50, 0],
    [-10, 0],
    [-5, 0],
    [-35, 0],
  ]);
  expect(await club.balance(memberId)).toBe(0);
});

test("a refund that is refused books nothing, and one whose reply is lost is booked once from an inquiry", async () => {
  const club = await computopClub(TODAY);
  const { id, invoiceId } = await debitIn(club);
  club.provider.declineNext();
  await expect(refund(club.admin, { id, amount: 10 })).rejects.toMatchObject(because("collection.errors.refused"));

  club.sandbox.fail({ kind: "loseReply", path: "credit" });
  expect(await refund(club.admin, { id, amount: 10 })).toMatchObject({ settled: false });
  await expect(refund(club.admin, { id, amount: 10 })).rejects.toMatchObject(because("computop.errors.busy"));
  expect(await amounts(club)).toEqual([[50, 0]]);
  await club.pollAfter(16);
  const { steps } = await getComputopStanding(club.admin, { id: invoiceId });
  expect(steps.map(({ state }) => state)).toEqual(["DONE", "FAILED"]);
  await checkComputopStep(club.admin, { id: steps[0].id });
  expect([callsTo(club, "credit"), await amounts(club)]).toEqual([
    2,
    [
      [50, 0],
      [-10, 0],
    ],
  ]);
});

test("a refund that no inquiry shows goes to a person, and one made at Computop is booked before another is sent", async () => {
  const club = await computopClub(TODAY);
  const { id, invoiceId } = await debitIn(club);
  club.sandbox.fail({ kind: "dropRequest", path: "credit" });
  await refund(club.admin, { id, amount: 10 });
  const [step] = (await getComputopStanding(club.admin, { id: invoiceId })).steps;
  const decide = () => decideComputopStep(club.admin, { id: step.id, carriedOut: false });
  await expect(decide()).rejects.toMatchObject(because("computop.errors.nothingToDecide"));
  await club.pollAfter(61);
  expect([callsTo(club, "credit"), await kinds(club)]).toEqual([1, ["REFUND_UNCLEAR"]]);
  expect(await decide()).toMatchObject({ payments: [{ refundable: 50 }], steps: [{ state: "FAILED" }] });
  expect(await kinds(club)).toEqual([]);

  const [{ payId, transId }] = club.provider.payments();
  await credit(
    await connectComputop(club.scope),
    { method: "DIRECT_DEBIT", payId, transId },
    { amount: 1000, requestKey: "by hand" },
  );
  await expect(refund(club.admin, { id, amount: 10 })).rejects.toMatchObject(because("computop.errors.refundedThere"));
  expect([club.provider.payments()[0].credited, await amounts(club)]).toEqual([
    1000,
    [
      [50, 0],
      [-10, 0],
    ],
  ]);
});

test("a reservation is captured from its announced day, and a part capture leaves the rest open whoever sees it first", async () => {
  const club = await computopClub(TODAY, { capture: "MANUAL" });
  const { invoiceId } = await invoiceIn(club);
  await club.submit();
  const { id } = await attemptOn(club, invoiceId);
  await expect(capture(club.admin, { id })).rejects.toMatchObject(because("computop.errors.tooEarly"));
  await club.pollAfter(20 * 24 * 60);

  club.sandbox.fail({ kind: "loseReply", path: "capture" });
  expect(await capture(club.admin, { id, amount: 30 })).toMatchObject({ settled: false });
  await refreshAttempt(club.scope, id);
  expect(await amounts(club)).toEqual([[50, 20]]);
  await club.pollAfter(16);
  await refreshAttempt(club.scope, id);
  expect([callsTo(club, "capture"), await amounts(club), await kinds(club)]).toEqual([1, [[50, 20]], []]);
  await expect(reverse(club.admin, { id })).rejects.toMatchObject(because("computop.errors.notReversible"));
  expect(callsTo(club, "reverse")).toBe(0);
});

test("a reversal frees the invoice, and a part that was captured at Computop is not booked as the whole", async () => {
  const club = await computopClub(TODAY, { capture: "MANUAL" });
  const { id, invoiceId } = await debitIn(club);
  expect(await reverse(club.admin, { id })).toEqual({ settled: true });
  expect([club.provider.payments()[0].authorized, await club.statuses()]).toEqual([0, ["PENDING"]]);

  await club.submit();
  const { payId, transId, sent } = club.provider.payments()[1];
  const outcome = await captureThere(
    await connectComputop(club.scope),
    { method: "DIRECT_DEBIT", payId, transId },
    { amount: 1000, requestKey: "by hand", mandate: { reference: sent.mandateid!, signedOn: TODAY, sequence: "FRST" } },
  );
  expect(outcome).toEqual({ kind: "done", payId, isPending: false, invoiceNumber: null });
  await refreshAttempt(club.scope, (await attemptOn(club, invoiceId)).id);
  expect([await amounts(club), await kinds(club)]).toEqual([[[50, 50]], ["DEBIT_DIFFERS"]]);
});

test("AfterPay is released, captured and refunded in parts", async () => {
  const club = await computopClub(TODAY, { capture: "MANUAL", afterPayStages: "ONE" });
  const { id } = await afterPayIn(club);
  expect(await reverse(club.admin, { id, amount: 5 })).toEqual({ settled: true });
  expect(await capture(club.admin, { id, amount: 40 })).toMatchObject({ settled: true, stillDue: 10 });
  expect(await refund(club.admin, { id, amount: 9.99 })).toMatchObject({ credited: 9.99, stillDue: 10 });
  expect(club.provider.payments()).toMatchObject([{ authorized: 4500, captured: 4000, credited: 999 }]);
});

test("the rest of a partly released AfterPay reservation is captured or released whole, and not by file", async () => {
  const club = await computopClub(TODAY, { capture: "MANUAL", afterPayStages: "ONE" });
  const [taken, dropped] = [await afterPayIn(club), await afterPayIn(club)];
  for (const { id } of [taken, dropped]) await reverse(club.admin, { id, amount: 5 });
  await expect(makeComputopBatch(club.admin, { method: "AFTERPAY" })).rejects.toMatchObject(
    because("computop.errors.nothingForFile"),
  );
  expect(await capture(club.admin, { id: taken.id })).toMatchObject({ settled: true, amount: 45, stillDue: 5 });
  expect(await reverse(club.admin, { id: dropped.id })).toEqual({ settled: true });
  expect(club.provider.payments()).toMatchObject([{ captured: 4500 }, { authorized: 0, captured: 0 }]);
});

test("cash for the invoice releases the rest of a partly released AfterPay reservation", async () => {
  const club = await computopClub(TODAY, { capture: "MANUAL", afterPayStages: "ONE" });
  const { id, invoiceId } = await afterPayIn(club);
  await reverse(club.admin, { id, amount: 5 });
  await recordPayment(club.admin, { id: invoiceId, amount: 50, paymentMethod: "CASH" });
  await refreshAttempt(club.scope, id);
  expect(club.provider.payments()).toMatchObject([{ authorized: 0, captured: 0 }]);
});

test("credit is paid out without a reference, and cannot be spent while that is unconfirmed", async () => {
  const club = await computopClub(TODAY);
  const { invoiceId: id, memberId } = await invoiceIn(club);
  await recordPayment(club.admin, { id, amount: 70, paymentMethod: "CASH", keepSurplus: true });
  club.provider.declineNext();
  await expect(payOut(club.admin, { id })).rejects.toMatchObject(because("collection.errors.refused"));
  expect(await club.balance(memberId)).toBe(-20);

  club.sandbox.fail({ kind: "loseReply", path: "eddcreditex" });
  expect(await payOut(club.admin, { id })).toMatchObject({ settled: false, amount: 20 });
  await createOneOffCharge(club.admin, { memberId, lines: [{ description: "Towel", price: 5, vatRate: 19 }] });
  await club.pollAfter(16);
  expect((await getComputopStanding(club.admin, { id })).steps).toMatchObject([{ state: "DONE" }, { state: "FAILED" }]);
  expect([callsTo(club, "eddcreditex"), await club.balance(memberId)]).toEqual([2, 5]);
  const payout = (await getTransaction(club.admin, { id })).payments.findLast(({ amount }) => amount < 0)!;
  await expect(reversePayment(club.admin, { id: payout.id })).rejects.toMatchObject({ code: "CONFLICT" });
});

test("EVO is offered neither a reversal nor a payout", async () => {
  const club = await computopClub(TODAY, { debitConnection: "EVO", capture: "MANUAL" });
  const { id, invoiceId } = await debitIn(club);
  expect(await getComputopStanding(club.admin, { id: invoiceId })).toMatchObject({
    payments: [{ capturable: 50, canReverse: false }],
  });
  await expect(reverse(club.admin, { id })).rejects.toMatchObject(because("computop.errors.notReversible"));
  await expect(payOut(club.admin, { id: invoiceId })).rejects.toMatchObject(because("computop.errors.noPayouts"));
});

test("a chargeback that staff record stands, although Paygate goes on calling the debit captured", async () => {
  const club = await computopClub(TODAY);
  const { id } = await debitIn(club);
  expect(await recordComputopChargeback(club.admin, { id, returnCode: "AM04", fee: 3 })).toMatchObject({
    stillDue: 50,
  });
  await club.pollAfter(25 * 60);
  await refreshAttempt(club.scope, id);
  expect(await club.transactions()).toMatchObject([{ statusCd: "FAILED", amountDue: 50 }]);
  await expect(recordComputopChargeback(club.admin, { id })).rejects.toMatchObject(because("computop.errors.notPaid"));
  await expect(refund(club.admin, { id })).rejects.toMatchObject(because("computop.errors.nothingToRefund"));
});

test("a chargeback that only an inquiry shows is found by the weekly look", async () => {
  const club = await computopClub(TODAY);
  const { invoiceId } = await debitIn(club);
  club.provider.chargeBack(club.provider.payments()[0].payId);
  goTo(addDays(fromDbDate((await attemptOn(club, invoiceId)).collectionDate), 63));
  await watchForChargebacks();
  await club.pollAfter(1);
  expect(await club.transactions()).toMatchObject([{ statusCd: "FAILED", amountDue: 50 }]);
});

test("a card payment is refunded in part, but no more once Paygate shows it as charged back", async () => {
  const club = await computopClub(TODAY);
  const { id, memberId } = await cardPaymentIn(club);
  expect(await refund(club.admin, { id, amount: 10 })).toMatchObject({ settled: true, credited: 10, payerBalance: 0 });
  club.provider.chargeBack(club.provider.payments()[0].payId);
  await expect(refund(club.admin, { id })).rejects.toMatchObject(because("computop.errors.chargedBack"));
  expect([callsTo(club, "credit"), await club.balance(memberId)]).toEqual([1, 50]);
});

test.each(["INTERCARD", "PPRO"] as const)("a debit over %s is collected and refunded", async (debitConnection) => {
  const club = await computopClub(TODAY, { debitConnection, mandateUrl: "https://club.example.org/mandate" });
  const { id } = await debitIn(club);
  await club.pollAfter(16);
  expect(await refund(club.admin, { id, amount: 10 })).toMatchObject({ settled: true, stillDue: 0 });
  expect(club.provider.payments()).toMatchObject([{ captured: 5000, credited: 1000 }]);
});
