import { expect, test } from "vitest";
import { recordPayment } from "@/lib/billing/payments";
import { TEST_CARDS, type ComputopSandbox } from "@/sandbox/computop";
import { payingClub } from "@/test/support/paying-club";
import { because, loginOf } from "@/test/support/portal";
import { serveApi } from "@/test/support/served-api";
import { getOwnPayment, listPayableInvoices } from "./payment-state";
import { startOwnPayment } from "./start-payment";

const send = serveApi();

function comeBack({ url, fields }: ReturnType<ComputopSandbox["payOnPage"]>) {
  const [clubId, token] = new URL(url).pathname.split("/").slice(-2);
  const result = new URLSearchParams(fields).toString();
  return send(undefined, `POST /api/public/${clubId}/payment-returns`, { token, result });
}

test("a double click makes one card payment, and the return alone books nothing", async () => {
  const club = await payingClub();
  club.sandbox.setWebhookMode("drop");
  const anna = await club.debtor();
  expect(await listPayableInvoices(anna.login, {})).toEqual([{ id: anna.id, isStarted: false }]);
  await expect(anna.start({ way: "CARD", amount: 40 })).rejects.toMatchObject(because("paying.errors.amountChanged"));
  const [first, second] = await Promise.all([anna.open(), anna.open()]);
  expect(second).toBe(first);
  await expect(anna.start({ way: "AFTERPAY_OFFERS" })).rejects.toMatchObject(because("paying.errors.alreadyStarted"));
  await club.submit();
  expect(await club.attempts()).toMatchObject([{ byPayer: true, method: "CARD" }]);
  expect(await anna.check()).toBe("UNFINISHED");

  const back = club.sandbox.payOnPage(first, { card: TEST_CARDS.challenge });
  club.sandbox.payOnPage(second);
  expect((await comeBack(back)).body).toEqual({ invoiceId: anna.id });
  expect(await club.balance(anna.memberId)).toBe(50);
  await Promise.all([club.work(), anna.check(), anna.check()]);
  expect(await anna.state()).toMatchObject({ obstacle: "NOTHING_DUE", payment: { status: "PAID", amount: 50 } });
  expect(club.drawn()).toEqual(["card 5000"]);
  expect(club.provider.cards().map((card) => card.schemeReferenceId)).not.toContainEqual(expect.any(String));
  expect(await listPayableInvoices(anna.login, {})).toEqual([]);
});

test("a return without a payment, and a declined card, leave the invoice as it was", async () => {
  const club = await payingClub();
  const anna = await club.debtor();
  const page = await anna.open({ way: "CARD", keepCard: true });
  const [{ batchReference: token }] = await club.attempts();
  const path = `POST /api/public/${club.id}/payment-returns`;
  expect((await send(undefined, path, { token, result: "Status=OK&Code=00000000" })).status).toBe(200);
  expect((await send(undefined, path, { token: crypto.randomUUID() })).status).toBe(404);
  await club.work();
  expect((await anna.state()).payment?.status).toBe("UNFINISHED");

  await comeBack(club.sandbox.payOnPage(page, { confirm: false, card: TEST_CARDS.challenge }));
  await club.hear();
  expect(await anna.state()).toMatchObject({ obstacle: null, payment: { status: "DECLINED" } });
  expect([await anna.status(), await club.attention(), club.drawn()]).toEqual(["PENDING", [], []]);
  expect(await club.inside(({ db }) => db.paymentCard.count())).toBe(0);
});

test.each(["browser", "notify"])("a card is kept from the result that the %s brings", async (bringer) => {
  const club = await payingClub();
  club.sandbox.setWebhookMode("hold");
  const anna = await club.debtor();
  const back = club.sandbox.payOnPage(await anna.open({ way: "CARD", keepCard: true }));
  if (bringer === "browser") await comeBack(back);
  expect(await anna.check()).toBe("PAID");
  if (bringer === "notify") {
    club.sandbox.releaseWebhooks();
    await club.hear();
    await club.sweepAfter(5);
  }
  const cards = await club.inside(({ db }) => db.paymentCard.findMany());
  expect(cards).toMatchObject([{ memberId: anna.memberId, schemeReference: expect.any(String), removedAt: null }]);
  expect((await anna.state()).payment?.keepsCard).toBe(true);
});

test("a cancelled page frees the invoice at once, even without Paygate, and its old tab collects nothing", async () => {
  const club = await payingClub();
  const anna = await club.debtor();
  const oldTab = await anna.open();
  club.sandbox.fail({ kind: "status", status: 503, times: 10 });
  expect(await anna.cancel()).toBe("CANCELLED");
  club.sandbox.clearFaults();

  await expect(anna.start({ way: "DIRECT_DEBIT" })).rejects.toMatchObject({ code: "VALIDATION_ERROR" });
  const form = await anna.open({ way: "DIRECT_DEBIT", iban: anna.iban, accountHolder: "Anna Müller" });
  await comeBack(club.sandbox.payOnPage(oldTab));
  await club.hear();
  club.sandbox.payOnPage(form);
  expect(await anna.cancel()).toBe("PAID");
  await club.hear();
  expect(club.drawn()).toEqual(["debit 5000"]);
  expect(club.provider.payments()).toMatchObject([{ method: "card", authorized: 0 }, { sent: { mdtseqtype: "OOFF" } }]);
  expect([await club.balance(anna.memberId), await club.attention()]).toEqual([0, []]);
});

test("without a browser coming back, a finished page is captured and an unfinished one expires", async () => {
  const club = await payingClub();
  club.sandbox.setWebhookMode("drop");
  const [anna, ben] = [await club.debtor(), await club.debtor()];
  club.sandbox.payOnPage(await anna.open());
  const forgotten = await ben.open();
  await club.sweepAfter(5);
  expect([await anna.status(), await ben.status()]).toEqual(["PAID", "SUBMITTED"]);
  await club.sweepAfter(30);
  expect(await ben.status()).toBe("PENDING");

  await club.submit();
  await comeBack(club.sandbox.payOnPage(forgotten));
  await club.work();
  expect(club.provider.payments().findLast(({ method }) => method === "card")).toMatchObject({
    authorized: 0,
    captured: 0,
  });
  expect(await ben.state()).toMatchObject({ obstacle: "DEBIT_UNDER_WAY", debitOn: expect.any(String), ways: [] });
  await expect(ben.open()).rejects.toMatchObject(because("paying.obstacles.DEBIT_UNDER_WAY"));
  expect(await listPayableInvoices(ben.login, {})).toEqual([]);
});

test("a try that was left pending does not hide the one that succeeded", async () => {
  const club = await payingClub();
  const anna = await club.debtor();
  const page = await anna.open();
  club.provider.leaveNextPending();
  club.sandbox.payOnPage(page);
  expect(await anna.check()).toBe("UNFINISHED");
  club.sandbox.payOnPage(page);
  expect([await anna.check(), club.drawn()]).toEqual(["PAID", ["card 5000"]]);
});

test("cash at the desk meanwhile leaves the reservation uncaptured, also where it cannot be reversed", async () => {
  const club = await payingClub({ debitConnection: "EVO" });
  const anna = await club.debtor({
    email: "anna@example.org",
    street: "Ringweg 4",
    postCode: "04177",
    city: "Leipzig",
  });
  const form = await anna.open({ way: "DIRECT_DEBIT", iban: anna.iban, accountHolder: "Anna Müller" });
  await recordPayment(club.admin, { id: anna.id, amount: 20, paymentMethod: "CASH" });
  club.sandbox.payOnPage(form);
  expect(await anna.check()).toBe("CANCELLED");
  await club.hear();
  await club.sweepAfter(5);
  await club.pollAfter(20);
  expect([await anna.status(), club.drawn(), await club.attention()]).toEqual(["PENDING", [], []]);
  club.sandbox.payOnPage(await anna.open());
  expect([await anna.check(), club.drawn()]).toEqual(["PAID", ["card 3000"]]);
});

test("a capture that is refused frees the invoice, and one without an answer is neither repeated nor cancelled", async () => {
  const club = await payingClub();
  club.sandbox.setWebhookMode("drop");
  const anna = await club.debtor();
  club.sandbox.payOnPage(await anna.open());
  club.provider.declineNext();
  expect([await anna.check(), await anna.status()]).toEqual(["DECLINED", "PENDING"]);

  club.sandbox.payOnPage(await anna.open());
  club.sandbox.fail({ kind: "loseReply", path: "capture" });
  expect(await anna.check()).toBe("CONFIRMING");
  club.sandbox.fail({ kind: "status", status: 503, times: 10 });
  expect(await anna.cancel()).toBe("CONFIRMING");
  club.sandbox.clearFaults();
  expect([await anna.check(), club.drawn()]).toEqual(["PAID", ["card 5000"]]);
});

test("a club that captures by hand gets the reservation", async () => {
  const club = await payingClub({ capture: "MANUAL" });
  const anna = await club.debtor();
  club.sandbox.payOnPage(await anna.open());
  await club.sweepAfter(60);
  expect([await anna.cancel(), club.drawn()]).toEqual(["ACCEPTED", []]);
});

test("the payer or guardian pays, and nobody else sees their payment", async () => {
  const club = await payingClub({ debitConnection: "PPRO", mandateUrl: "https://example.org/mandate" });
  const mother = await club.debtor({ email: "mutter@example.org" });
  // PPRO's debit form would collect at once.
  expect((await mother.state()).ways.map(({ way }) => way)).toEqual(["CARD", "AFTERPAY_OFFERS"]);
  const child = await club.debtor({ guardianId: mother.memberId, dateOfBirth: "2015-01-01" });
  const partner = await club.debtor({ payerId: mother.memberId });
  const stranger = await loginOf(club, (await club.join()).memberId);
  await expect(child.open()).rejects.toMatchObject(because("paying.obstacles.MINOR"));
  await expect(startOwnPayment(mother.login, { id: child.id, way: "CARD", keepCard: true })).rejects.toMatchObject({
    code: "VALIDATION_ERROR",
  });
  for (const { id } of [child, partner]) await startOwnPayment(mother.login, { id, way: "CARD" });
  expect(await partner.state()).toMatchObject({ obstacle: "PAID_BY_ANOTHER", payment: null, ways: [] });
  await partner.cancel();
  expect((await getOwnPayment(mother.login, { id: partner.id })).payment?.status).toBe("UNFINISHED");
  expect((await send(stranger, `POST /api/portal/invoices/${child.id}/payment`, { way: "CARD" })).status).toBe(404);
});
