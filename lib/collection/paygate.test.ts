import { describe, expect, it } from "vitest";
import { recordPayment, reversePayment } from "@/lib/billing/payments";
import { previewBilling } from "@/lib/billing/preview";
import { stornoPartially } from "@/lib/billing/storno";
import { loadTransactionDetail } from "@/lib/billing/transaction-dto";
import { keepCard } from "@/lib/cards/keep-card";
import { connectComputop } from "@/lib/computop/connection";
import { saveComputopConnection } from "@/lib/computop/settings";
import { runDunning } from "@/lib/dunning/run";
import { revokeBankAccount } from "@/lib/mandates/manage-bank-accounts";
import { updateSettings } from "@/lib/organizations/settings";
import { readCallback } from "@/lib/providers/computop/callbacks";
import { cardPage } from "@/lib/providers/computop/hosted";
import { transIdOf } from "@/lib/providers/computop/references";
import { TEST_CARDS } from "@/sandbox/computop";
import { goTo, wait } from "@/test/support/billing-club";
import { computopClub } from "@/test/support/computop-club";
import { mailsTo } from "@/test/support/mail";
import type { SavedDebit } from "./describe-debits";
import { followUp } from "./follow-up";
import { pauseCollection } from "./pause";
import { openPayerAttempt, reportOnAttempt } from "./payer-attempts";
import { bookProviderRefund, refundableOf } from "./provider-refunds";
import { checkAttempt } from "./remedies";

async function paygateClub(options: Parameters<typeof computopClub>[1] = {}) {
  const club = await computopClub("2027-03-01", options);
  const { sandbox, scope } = club;
  sandbox.setWebhookMode("drop");
  await updateSettings(club.admin, { returnFee: 3 });
  const paygate = await connectComputop(scope);
  return {
    ...club,
    poll: (day: string) => (goTo(day), followUp(scope)),
    open: (transactionId: number) =>
      club.inside((context) => openPayerAttempt(context, { transactionId, collector: "COMPUTOP", method: "CARD" })),
    /** Completes the hosted page, which captures at once. */
    pay(debit: SavedDebit, card: string = TEST_CARDS.frictionless) {
      const purchase = { ...debit, transId: transIdOf(debit), invoiceNumber: debit.invoice.number };
      const urls = { success: "https://club.example.org/paid", failure: "https://club.example.org/failed" };
      const page = cardPage(paygate, purchase, urls, { storeCard: true });
      if (page.kind !== "page") throw new Error(page.reason);
      return readCallback(paygate, String(new URLSearchParams(sandbox.payOnPage(page.url, { card }).fields)))!;
    },
  };
}

describe("a provider that cannot wait", () => {
  it("gets a debit on its announced day, for what is still owed then", async () => {
    const club = await paygateClub({ debitConnection: "PPRO", mandateUrl: "https://club.example.org/mandate" });
    const address = { street: "Lindenweg 3", postCode: "04177", city: "Leipzig", lastName: "Beispiel" };
    const email = `held-${club.id}@example.org`;
    const join = (n: number) => club.join({ member: { ...address, email: n === 0 ? email : `${n}-${email}` } });
    const payers = [await join(0), await join(1), await join(2), await join(3)];
    await club.bill();
    expect(await club.submit()).toMatchObject({ transactionsSubmitted: 4, stoppedBecause: null });
    expect(await club.submit()).toMatchObject({ transactionsSubmitted: 0 });
    const [lowered, paid, , paused] = await club.transactions();
    await recordPayment(club.admin, { id: lowered.id, amount: 9.9, paymentMethod: "CASH" });
    await recordPayment(club.admin, { id: paid.id, amount: 49.9, paymentMethod: "CASH" });
    await revokeBankAccount(club.admin, { id: payers[2].accountId });
    expect(await pauseCollection(club.admin, { id: paused.id })).toMatchObject({ paused: true });
    await club.poll("2027-03-14");
    expect(club.sandbox.calls).toEqual([]);

    await saveComputopConnection(club.admin, { ...club.connection, macKey: "wrong" });
    await club.poll("2027-03-15");
    expect(await club.statuses()).toEqual(["SUBMITTED", "PAID", "PENDING", "PENDING"]);
    await saveComputopConnection(club.admin, club.connection);
    await Promise.all([club.poll("2027-03-15"), followUp(club.scope)]);
    expect(club.provider.debits()).toMatchObject([{ account: payers[0].iban, amount: 4000 }]);
    expect(await club.statuses()).toEqual(["PAID", "PAID", "PENDING", "PENDING"]);
    expect((await mailsTo(email)).filter(({ kind }) => kind === "PRE_NOTIFICATION")).toHaveLength(1);
  });
});

describe("cards", () => {
  it("charges a stored card when the invoice is due, and names those who have none", async () => {
    const club = await paygateClub();
    await updateSettings(club.admin, { collector: "MANUAL" });
    const { memberId } = await club.join();
    await club.join({ member: { paymentMethod: "CREDIT_CARD" }, mandate: null });
    await club.join();
    await club.bill();
    const { card, transId } = club.pay(await club.open((await club.transactions())[0].id));
    await club.inside((context) => keepCard(context, memberId, card!, transId));

    await club.poll("2027-03-18");
    await club.bill();
    const preview = await previewBilling(club.admin, {});
    expect(preview).toMatchObject({ readyToSubmit: { count: 1 }, readyByCard: { count: 1, amount: 49.9 } });
    expect(preview.uncollectable.map(({ reason }) => reason).sort()).toEqual(["NO_CARD", "NO_COLLECTOR"]);
    expect(await club.attention()).toMatchObject([{ kind: "CARD_NEEDED", obstacle: "NO_CARD" }]);
    expect(await club.submit()).toMatchObject({ transactionsSubmitted: 1 });
    await club.poll("2027-03-27");
    expect(club.provider.debits()).toHaveLength(1);
    await club.poll("2027-04-01");
    expect(club.provider.debits()).toHaveLength(2);
    const [, april] = await club.transactions(memberId);
    expect(await club.inside((context) => loadTransactionDetail(context, april.id))).toMatchObject({
      statusCd: "PAID",
      attempts: [{ method: "CARD", collectionDate: "2027-04-01", iban: null, card: { lastDigits: "444" } }],
    });

    await club.inside(({ db }) => db.paymentCard.updateMany({ data: { expiresOn: new Date("2027-03-31") } }));
    await club.bill("2027-05-01");
    expect((await club.submit()).notCollected).toContainEqual(
      expect.objectContaining({ memberId, reason: "CARD_EXPIRED" }),
    );
  });
});

describe("a payer's own attempt", () => {
  it("holds the invoice, and leaves it as it was when it is abandoned or declined", async () => {
    const club = await paygateClub();
    await club.join();
    await club.bill();
    const [{ id }] = await club.transactions();
    const tries = await Promise.allSettled([club.open(id), club.open(id)]);
    const [opened, ...others] = tries.flatMap((each) => (each.status === "fulfilled" ? [each.value] : []));
    expect(others).toEqual([]);
    expect(await club.submit()).toMatchObject({ transactionsSubmitted: 0 });
    wait(20);
    await followUp(club.scope);
    expect(await club.attention()).toEqual([]);

    await club.inside((context) => reportOnAttempt(context, opened.attemptId, { kind: "notArrived" }));
    const declined = await club.open(id);
    club.pay(declined, TEST_CARDS.declined);
    await checkAttempt(club.admin, { id: declined.attemptId });
    const attempts = await club.inside(({ db }) => db.collectionAttempt.findMany({ orderBy: { id: "asc" } }));
    expect(attempts.map(({ state }) => state)).toEqual(["NOT_SENT", "DECLINED"]);
    expect(await club.statuses()).toEqual(["PENDING"]);
    expect(await club.attention()).toEqual([]);
    expect(await club.submit()).toMatchObject({ transactionsSubmitted: 1 });
  });

  it("neither clears a failed debit for collection nor puts off its reminder", async () => {
    const club = await paygateClub();
    club.provider.decline((await club.join()).iban);
    await club.bill();
    await club.submit();
    const [{ id }] = await club.transactions();
    const before = await club.attention();
    expect(before).toMatchObject([{ kind: "DEBIT_DECLINED" }]);
    goTo("2027-03-20");
    const { attemptId } = await club.open(id);
    expect((await runDunning(club.admin, {})).reminders).toBe(1);
    await club.inside((context) => reportOnAttempt(context, attemptId, { kind: "notArrived" }));
    expect(await club.statuses()).toEqual(["FAILED"]);
    expect(await club.attention()).toEqual(before);
  });

  it("is booked when it succeeds late, and what is paid twice is refunded without a credit note", async () => {
    const club = await paygateClub();
    const { memberId } = await club.join();
    await club.bill();
    const [{ id }] = await club.transactions();
    const late = await club.open(id);
    await club.inside((context) => reportOnAttempt(context, late.attemptId, { kind: "notArrived" }));
    await recordPayment(club.admin, { id, amount: 20, paymentMethod: "CASH" });
    club.pay(late);
    await club.poll("2027-03-02");
    expect(await club.balance(memberId)).toBe(-20);
    expect(await club.attention()).toMatchObject([{ kind: "PAID_TWICE", transactionId: id }]);

    const refund = (amount: number) =>
      club.inside((context) => bookProviderRefund(context, late.attemptId, { amount }));
    const refundable = () => club.inside((context) => refundableOf(context, late.attemptId));
    expect(await refundable()).toEqual({ limit: 4990, credit: 2000, refunded: 0 });
    expect(await refund(2000)).toEqual({ creditNoteId: null });
    await stornoPartially(club.admin, { id, amount: 5 });
    expect(await refund(500)).toEqual({ creditNoteId: null });

    // The credit note of a refund must not pay April's invoice.
    await club.bill("2027-04-01");
    expect((await refund(1000)).creditNoteId).not.toBeNull();
    expect((await club.transactions()).map(({ amountDue }) => amountDue)).toEqual([0, 0, 49.9, 0]);
    expect(await refundable()).toEqual({ limit: 1490, credit: 0, refunded: 3500 });
    const { payments } = await club.inside((context) => loadTransactionDetail(context, id));
    await expect(reversePayment(club.admin, { id: payments.at(-1)!.id })).rejects.toThrow("paidOutByProvider");
  });
});
