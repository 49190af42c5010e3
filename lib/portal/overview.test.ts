import { afterAll, beforeAll, expect, test } from "vitest";
import { cancelContract } from "@/lib/contracts/cancel";
import { linkUser, unlinkUser } from "@/lib/members/member-logins";
import { startApi, type TestApi } from "@/test/support/api";
import { billingClub, goTo } from "@/test/support/billing-club";
import { createLogin } from "@/test/support/people";
import { loginOf } from "@/test/support/portal";
import { getPortalOverview } from "./overview";

let api: TestApi;
beforeAll(async () => void (api = await startApi()));
afterAll(() => api.close());

test("a member sees their own data, nobody else's, and nothing that is meant for staff", async () => {
  const club = await billingClub("2027-03-01");
  const other = await club.join({ name: "Otherplan", price: 77.77, member: { lastName: "Neighbour" } });
  const own = await club.join({ member: { firstName: "Mia", lastName: "Own", notes: "Staff remark" } });
  await club.bill();
  await cancelContract(club.admin, { id: own.contractId, reason: "Staff wording", endDate: "2027-12-31" });
  const as = await loginOf(club, own.memberId);

  const { status, body } = await api.call("GET", `/api/portal/overview?memberId=${other.memberId}`, { as });
  expect(status).toBe(200);
  expect(body.member).toMatchObject({
    firstName: "Mia",
    balance: { outstandingBalance: 49.9 },
    nextPayment: { date: "2027-03-01", amount: 49.9 },
    contracts: [{ id: own.contractId, endDate: "2027-12-31" }],
    recentTransactions: [{ amount: 49.9 }],
    bankAccount: { iban: `${own.iban.slice(0, 4)}${"*".repeat(14)}${own.iban.slice(-4)}` },
  });
  const text = JSON.stringify(body);
  expect(text).not.toMatch(/Neighbour|Otherplan|77\.77|Staff|notes|signature|signerName/);
  expect(text).not.toContain(own.iban);
});

test("a login sees nothing before it is linked, after it is unlinked, or in another club", async () => {
  const [club, otherClub] = [await billingClub("2027-03-01"), await billingClub("2027-03-01")];
  const login = await createLogin(club.id, "MEMBER");
  const { memberId } = await club.join({ member: { email: login.email } });
  expect(await getPortalOverview(login, {})).toEqual({ member: null });

  await linkUser(club.admin, { id: memberId, userId: login.userId });
  expect((await getPortalOverview(login, {})).member).not.toBeNull();
  expect((await api.call("GET", `/api/portal/overview?entityId=${otherClub.id}`, { as: login })).status).toBe(404);

  await unlinkUser(club.admin, { id: memberId });
  expect(await getPortalOverview(login, {})).toEqual({ member: null });
});

test("a payer sees a dependant's charges only, and the dependant nothing of the payer's", async () => {
  const club = await billingClub("2027-03-01");
  const payer = await club.join({ name: "Parentplan", price: 40 });
  const child = await club.join({ name: "Childplan", price: 15, member: { payerId: payer.memberId }, mandate: null });
  await club.bill();
  const [payerLogin, childLogin] = [await loginOf(club, payer.memberId), await loginOf(club, child.memberId)];
  goTo("2027-03-05");

  expect((await getPortalOverview(payerLogin, {})).member).toMatchObject({
    balance: { outstandingBalance: 55 },
    nextPayment: { date: "2027-04-01", amount: 55 },
    contracts: [{ templateName: "Parentplan" }],
    recentTransactions: [{ amount: 15 }, { amount: 40 }],
  });
  const { member } = await getPortalOverview(childLogin, {});
  expect(member).toMatchObject({
    payerName: payer.name,
    balance: { outstandingBalance: 0, owedByPayer: 15 },
    nextPayment: { date: "2027-04-01", amount: 15 },
    recentTransactions: [{ amount: 15 }],
    bankAccount: null,
  });
  expect(JSON.stringify(member)).not.toContain("Parentplan");
});

test("the next payment counts every backdated period", async () => {
  const club = await billingClub("2027-03-01");
  const { memberId } = await club.join({ price: 10, startDate: "2026-01-01" });
  const { member } = await getPortalOverview(await loginOf(club, memberId), {});
  expect(member?.nextPayment).toEqual({ date: "2027-03-01", amount: 150 });
});

test("a debit is expected only after its notice, and a transfer on the day it is due", async () => {
  const creditor = { name: "TSV Beispiel e.V.", iban: "DE89370400440532013000", creditorId: "DE98ZZZ09999999999" };
  const club = await billingClub("2027-03-01", { collector: "SEPA_FILE", creditor, preNotificationDays: 5 });
  const debited = await loginOf(club, (await club.join()).memberId);
  const transfers = await loginOf(club, (await club.join({ mandate: null })).memberId);
  const next = async (login: typeof debited) => (await getPortalOverview(login, {})).member?.nextPayment;

  // Five days on is a Saturday.
  expect(await next(debited)).toEqual({ date: "2027-03-08", amount: 49.9 });
  await club.bill();
  expect(await next(debited)).toEqual({ date: "2027-03-08", amount: 49.9 });
  expect(await next(transfers)).toEqual({ date: "2027-03-01", amount: 49.9 });
  goTo("2027-03-04");
  expect(await next(debited)).toEqual({ date: "2027-03-09", amount: 49.9 });
});
