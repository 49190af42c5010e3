import { expect, test } from "vitest";
import { csvResponse } from "@/lib/api/csv-export";
import { collectAgain } from "@/lib/collection/remedies";
import { updateSettings } from "@/lib/organizations/settings";
import { goTo } from "@/test/support/billing-club";
import { finionClub } from "@/test/support/finion-club";
import { serveApi } from "@/test/support/served-api";
import { queueChargebackSweeps } from "./jobs";
import { bookMemberPayment, getMemberPaymentSender, ignoreMemberPayment, listMemberPayments } from "./member-payments";
import { listFinionChargebacks } from "./read-chargebacks";

serveApi();

/** Each member's March fee of 49.90 has been collected. The club charges 5.00 for a return. */
async function collectedFrom(count: number, options: Parameters<typeof finionClub>[1] = {}) {
  const club = await finionClub("2027-03-01", options);
  await updateSettings(club.admin, { returnFee: 5 });
  const members = [];
  for (let index = 0; index < count; index++) members.push(await club.join());
  await club.bill();
  await club.submit();
  goTo("2027-03-17");
  club.sandbox.advance();
  await club.hear();
  await club.pollAfter(15);
  const claims = members.map(
    ({ iban }) => club.provider.claims().find((claim) => claim.iban === iban)!.debtClaimReference,
  );
  const balances = () => Promise.all(members.map(({ memberId }) => club.balance(memberId)));
  return { ...club, members, claims, balances };
}

test.each(["chargebackReference", "debtorPaymentReference"] as const)(
  "a chargeback announced twice by %s and swept reopens its invoice once",
  async (chargebackEventKey) => {
    const club = await collectedFrom(2, { chargebackEventKey });
    club.sandbox.setWebhookMode("double");
    club.provider.chargeBack(club.claims[0], { fee: 3.5 });
    await club.hear();
    expect(await club.balances()).toEqual([54.9, 0]);
    expect(await club.sweep()).toEqual({ found: 0 });
    await club.pollAfter(25 * 60);
    expect(await club.balances()).toEqual([54.9, 0]);
    expect((await club.attempts())[0]).toMatchObject({ state: "RETURNED", bankFeeCents: 350, reason: "AM04" });
    expect((await listFinionChargebacks(club.admin, {})).content).toMatchObject([
      { amount: 49.9, fee: 3.5, reasonCode: "AM04", invoice: { payerName: club.members[0].name } },
    ]);
  },
);

test("the scheduled sweep pages through what no webhook told of, and Finion's own reasons cost the member nothing", async () => {
  const club = await collectedFrom(4, { product: "MEMBERCASH", maxPageSize: 1, amounts: "numbers" });
  club.sandbox.setWebhookMode("drop");
  club.provider.chargeBack(club.claims[0], { reasonCode: "MCCB08", canResubmit: false });
  club.provider.chargeBack(club.claims[1], { reasonCode: "MCCB99", amount: 20 });
  club.provider.chargeBack(club.claims.slice(2), { reasonCode: "MCCB03", fee: 3.01 });
  await queueChargebackSweeps();
  await club.work();
  expect(await club.balances()).toEqual([49.9, 20, 49.9, 49.9]);
  const attempts = await club.attempts();
  expect(attempts.map(({ bankFeeCents }) => bankFeeCents)).toEqual([300, 300, 151, 150]);
  expect(attempts[0].reason).toBe("MCCB08 Finion konnte die Forderung nicht eintreiben");
  const mandates = await club.inside(({ db }) => db.mandate.findMany({ orderBy: { id: "asc" } }));
  expect(mandates.map(({ blockedBy }) => blockedBy)).toEqual([null, null, "AC01", "AC01"]);

  const again = (index: number) => collectAgain(club.admin, { id: attempts[index].transactionId, causeRemoved: true });
  await expect(again(0)).rejects.toMatchObject({ code: "CONFLICT" });
  expect(await again(1)).toMatchObject({ statusCd: "PENDING", amountDue: 20 });
});

test("a return is dated by its arrival, and while MemberCash duns it a second debit must be confirmed", async () => {
  const club = await collectedFrom(1, { product: "MEMBERCASH" });
  club.provider.chargeBack(club.claims[0]);
  await club.hear();
  expect(await club.attention()).toMatchObject([
    { kind: "DEBIT_RETURNED", since: expect.stringMatching(/^2027-03-17/) },
  ]);
  const [{ transactionId: id }] = await club.attempts();
  await expect(collectAgain(club.admin, { id, causeRemoved: true })).rejects.toThrow("stillDunned");
  expect(await collectAgain(club.admin, { id, finionAsked: true })).toMatchObject({
    statusCd: "PENDING",
    attempts: [{ providerReference: club.claims[0] }],
  });
});

test("a chargeback of a claim that is not ours books nothing and goes to a person", async () => {
  const club = await collectedFrom(1);
  await club.inside(({ db }) => db.collectionAttempt.updateMany({ data: { batchReference: crypto.randomUUID() } }));
  club.provider.chargeBack(club.claims[0]);
  await club.hear();
  expect(await club.balances()).toEqual([0]);
  expect(await club.attention()).toMatchObject([{ kind: "CHARGEBACK_UNMATCHED" }]);
});

test("a member's transfer that names the invoice is booked once", async () => {
  const club = await collectedFrom(1);
  const [{ name, iban }] = club.members;
  club.provider.chargeBack(club.claims[0]);
  await club.hear();
  club.sandbox.setWebhookMode("double");
  club.provider.receiveMemberPayment({
    amount: 54.9,
    issuerName: name,
    issuerIban: iban,
    remittanceInfo: "Rechnung 1",
  });
  await club.hear();
  expect(await club.statuses()).toEqual(["PAID", "PAID"]);
  expect(await club.balances()).toEqual([0]);
  expect((await listMemberPayments(club.admin, {})).content).toMatchObject([{ status: "BOOKED", amount: 54.9 }]);

  for (const list of [listMemberPayments, listFinionChargebacks]) {
    const [{ reference }] = (await list(club.admin, {})).content;
    const counts = [];
    for (const query of [name, "1", reference, "Zzyzx"]) counts.push((await list(club.admin, { query })).totalElements);
    expect(counts).toEqual([1, 1, 1, 0]);
  }
  const csv = await (await csvResponse(listMemberPayments, club.admin, {}, "de")).text();
  expect(csv).toContain(`;${name};1;54,90;Gebucht;`);
  expect(await (await csvResponse(listFinionChargebacks, club.admin, {}, "de")).text()).toContain(
    `;${name};1;49,90;3,00;`,
  );
});

test("with MemberCash, a transfer does not pay next month's invoice until staff say so", async () => {
  const club = await collectedFrom(1, { product: "MEMBERCASH" });
  const [{ name, iban, memberId }] = club.members;
  await club.bill("2027-04-01");
  club.provider.receiveMemberPayment({ amount: 49.9, issuerName: name, issuerIban: iban, remittanceInfo: "Mahnung" });
  await club.hear();
  expect(await club.statuses()).toEqual(["PAID", "PENDING"]);
  expect(await club.attention()).toMatchObject([{ kind: "PROVIDER_PAYMENT_UNMATCHED" }]);

  const [{ id }] = (await listMemberPayments(club.admin, {})).content;
  expect(await getMemberPaymentSender(club.admin, { id })).toMatchObject({ name, text: "Mahnung" });
  await ignoreMemberPayment(club.admin, { id });
  expect(await club.attention()).toEqual([]);
  const results = await Promise.allSettled([1, 2].map(() => bookMemberPayment(club.admin, { id, memberId })));
  expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  expect(await club.statuses()).toEqual(["PAID", "PAID"]);

  club.provider.receiveMemberPayment({ amount: 7, issuerName: name, issuerIban: iban, remittanceInfo: "" });
  await club.hear();
  const [surplus] = (await listMemberPayments(club.admin, {})).content;
  const preview = await bookMemberPayment(club.admin, { id: surplus.id, memberId, dryRun: true });
  expect(preview).toMatchObject({ parts: [{ amount: 7 }], payerName: name, payerBalance: -7 });
  expect((await club.transactions()).map(({ amountDue }) => amountDue)).toEqual([0, 0]);
  expect(await club.attention()).toMatchObject([{ kind: "PROVIDER_PAYMENT_UNMATCHED" }]);
  expect(await bookMemberPayment(club.admin, { id: surplus.id, memberId })).toEqual(preview);
  expect((await club.transactions()).map(({ amountDue }) => amountDue)).toEqual([0, -7]);
});
