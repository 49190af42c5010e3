import { describe, expect, it } from "vitest";
import { updatePlan } from "@/lib/catalog/write-plans";
import { createContract } from "@/lib/contracts/purchase";
import { updateMember } from "@/lib/members/update-member";
import { updateSettings } from "@/lib/organizations/settings";
import { billingClub, goTo } from "@/test/support/billing-club";
import { queryAt, superuserUrl } from "@/test/support/database";
import { expectRefused, serveApi } from "@/test/support/served-api";
import { growClub } from "@/test/support/many-contracts";
import { previewBilling } from "./preview";
import { getMemberBalance, getTransaction } from "./read-transactions";
import { billContracts } from "./run-billing";
import { listRuns } from "./runs";

const send = serveApi();

describe("periods", () => {
  it("returns to the 31st after February", async () => {
    const club = await billingClub("2027-01-20");
    await club.join({ startDate: "2027-01-31" });
    await club.bill("2027-04-30");
    const starts = (await club.transactions()).map((each) => each.periodStart);
    expect(starts).toEqual(["2027-01-31", "2027-02-28", "2027-03-31", "2027-04-30"]);
  });

  it("takes the day from the club's time zone", async () => {
    const club = await billingClub("2027-01-15", { billingLeadDays: 0 });
    await club.join({ startDate: "2027-02-01" });
    goTo("2027-01-31T22:30:00Z");
    expect((await club.bill()).transactionsCreated).toBe(0);
    goTo("2027-01-31T23:30:00Z");
    expect((await club.bill()).transactionsCreated).toBe(1);
    goTo("2027-02-01T08:00:00Z");
    expect((await club.bill()).transactionsCreated).toBe(0);
  });

  it("prices a part period by its days", async () => {
    const club = await billingClub("2024-05-20");
    await club.join({ price: 91, billingCycle: "QUARTERLY", anchor: "CALENDAR" });
    await club.bill("2024-07-01");
    expect(await club.transactions()).toMatchObject([
      { amount: 42, periodStart: "2024-05-20", periodEnd: "2024-06-30" },
      { amount: 91, periodStart: "2024-07-01", periodEnd: "2024-09-30" },
    ]);
  });

  it("charges a year once, however often it runs", async () => {
    const club = await billingClub("2027-01-01");
    await club.join({ price: 120, billingCycle: "ANNUAL" });
    for (const month of [1, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]) {
      goTo(`2027-${String(month).padStart(2, "0")}-01`);
      await club.bill();
    }
    expect(await club.transactions()).toMatchObject([{ amount: 120 }]);
  });

  it("bills neither a later start, nor an unsigned contract, nor a free plan", async () => {
    const club = await billingClub("2027-01-01");
    const { memberId, contract } = await club.join({ startDate: "2027-01-16" });
    await createContract(club.admin, { memberId, templateId: contract.templateId });
    await club.join({ price: 0 });
    expect(await club.bill()).toMatchObject({ transactionsCreated: 0, through: "2027-01-15" });
  });

  it("bills a joining fee and a one-time plan once, and a fixed term to its end", async () => {
    const club = await billingClub("2027-01-01");
    await club.join({ price: 30, joiningFee: 25, minimumTermMonths: 2, autoRenew: false });
    await club.join({ price: 99, billingCycle: "ONE_TIME", minimumTermMonths: 3 });
    await club.bill("2027-12-31");
    await club.bill("2028-12-31");
    expect((await club.transactions()).map((each) => [each.typeCd, each.amount, each.periodEnd])).toEqual([
      ["MEMBERSHIP_FEE", 30, "2027-01-31"],
      ["MEMBERSHIP_FEE", 30, "2027-02-28"],
      ["JOINING_FEE", 25, "2027-01-01"],
      ["MEMBERSHIP_FEE", 99, "2027-03-31"],
    ]);
  });
});

describe("invoices", () => {
  it("answers the API with VAT, number, ledger and balance", async () => {
    const club = await billingClub("2027-02-20");
    const { memberId, contractId } = await club.join({ price: 29.9, startDate: "2027-03-01" });
    expect((await send(club.admin, "POST /api/billing/trigger")).body).toMatchObject({
      transactionsCreated: 1,
      entityId: club.id,
    });

    const { body } = await send(
      club.admin,
      `GET /api/transactions?statusCd=PENDING&typeCd=MEMBERSHIP_FEE&memberId=${memberId}`,
    );
    expect(body.content).toMatchObject([
      { number: 1, contractId, amount: 29.9, amountNet: 25.13, vatRate: 19, vatAmount: 4.77, amountDue: 29.9 },
    ]);
    expect((await send(club.admin, `GET /api/transactions/${body.content[0].id}`)).body).toMatchObject({
      dueDate: "2027-03-01",
      description: "Fitness, 01.03.2027 – 31.03.2027",
      ledger: [
        { debit: "RECEIVABLES", credit: "REVENUE", amount: 25.13 },
        { debit: "RECEIVABLES", credit: "VAT", amount: 4.77 },
      ],
    });
    expect((await send(club.admin, `GET /api/transactions/member/${memberId}/balance`)).body).toMatchObject({
      memberId,
      outstandingBalance: 29.9,
      openTransactionCount: 1,
    });
    expectRefused(await send(club.admin, "POST /api/billing/trigger", { through: "2072-03-01" }), "through");
  });

  it("keeps the price of the purchase and the name of the day of issue", async () => {
    const club = await billingClub("2027-01-01");
    const { memberId, contract } = await club.join({ price: 20, member: { lastName: "Vorher" } });
    await updatePlan(club.admin, { id: contract.templateId, price: 99 });
    await club.bill();
    await updateMember(club.admin, { id: memberId, lastName: "Nachher" });
    const [{ id }] = await club.transactions();
    expect(await getTransaction(club.admin, { id })).toMatchObject({ amount: 20, recipient: { name: "Alex Vorher" } });
  });

  it("charges a family's payer", async () => {
    const club = await billingClub("2027-01-01");
    const parent = await club.join({ price: 30 });
    const child = await club.join({ price: 10, mandate: null, member: { payerId: parent.memberId } });
    await club.bill();
    expect(await club.balance(parent.memberId)).toBe(40);
    expect(await getMemberBalance(club.admin, child)).toMatchObject({ outstandingBalance: 0, owedByPayer: 10 });
  });

  it.each([
    "UPDATE transactions SET amount_cents = 1",
    "DELETE FROM transactions",
    "UPDATE transaction_lines SET amount_cents = 1",
    "UPDATE ledger_entries SET amount_cents = 1",
    "DELETE FROM ledger_entries",
  ])("the database refuses %s", async (statement) => {
    const club = await billingClub("2027-01-01");
    await club.join();
    await club.bill();
    await expect(club.inside(({ db }) => db.$executeRawUnsafe(statement))).rejects.toThrow("permanent record");
  });
});

describe("runs", () => {
  it("bills each period once, with gapless numbers, when several start at once", async () => {
    const club = await billingClub("2027-01-01");
    for (let n = 0; n < 8; n++) await club.join();
    const trigger = () => send(club.admin, "POST /api/billing/trigger", { through: "2027-03-01" });
    const replies = await Promise.all([trigger(), trigger(), trigger(), trigger()]);
    expect(replies.map((reply) => reply.body.notBilled)).toEqual([[], [], [], []]);
    expect(replies.reduce((total, reply) => total + reply.body.transactionsCreated, 0)).toBe(24);
    expect((await club.transactions()).map((each) => each.number)).toEqual(Array.from({ length: 24 }, (_, n) => n + 1));
  });

  it("names a contract that the database refuses to charge twice, bills the rest, and leaves no gap", async () => {
    const club = await billingClub("2027-01-01");
    const members = [await club.join(), await club.join(), await club.join()];
    await club.bill();
    const setCursor = (day: string) =>
      queryAt(
        superuserUrl(),
        "UPDATE contract_items SET next_billing_on = $1, billed_until = NULL WHERE contract_id = $2",
        [day, members[1].contractId],
      );
    await setCursor("2027-01-01");

    expect(await club.bill("2027-02-01")).toMatchObject({
      transactionsCreated: 2,
      notBilled: [{ memberName: members[1].name }],
    });
    expect(await club.attention()).toMatchObject([{ kind: "CONTRACT_NOT_BILLED", memberName: members[1].name }]);
    expect((await listRuns(club.admin, {})).content[0]).toMatchObject({
      status: "COMPLETED",
      doneSteps: 3,
      problemCount: 1,
    });

    await setCursor("2027-02-01");
    expect((await club.bill("2027-02-01")).transactionsCreated).toBe(1);
    expect(await club.attention()).toEqual([]);
  });
});

it("previews what the run then bills, and names who cannot be collected and why", async () => {
  const club = await billingClub("2027-02-01", {
    collector: "CASH360",
    creditor: { creditorId: "DE98ZZZ09999999999" },
  });
  await club.join({ member: { lastName: "Anders" } });
  await updateSettings(club.admin, { creditor: { creditorId: "DE79ZZZ01234567890" } });
  await club.join({ price: 10, member: { lastName: "Gut" } });
  await club.join({ price: 20, mandate: null, member: { lastName: "Ohne" } });
  await club.join({ mandate: { mandateSignDate: "2023-01-10" }, member: { lastName: "Verfallen" } });
  await club.join({ mandate: { mandateTypeCd: "B2B" }, member: { lastName: "Firma" } });
  await club.join({ mandate: null, member: { lastName: "Bar", paymentMethod: "CASH" } });

  const preview = await previewBilling(club.admin, {});
  expect(await club.transactions()).toEqual([]);
  expect(preview.uncollectable.map(({ memberName, reason, amount }) => [memberName, reason, amount])).toEqual([
    ["Alex Anders", "OTHER_CREDITOR", 49.9],
    ["Alex Firma", "MANDATE_TYPE", 49.9],
    ["Alex Ohne", "NO_MANDATE", 20],
    ["Alex Verfallen", "MANDATE_LAPSED", 49.9],
    ["Alex Bar", "PAYS_OTHERWISE", 49.9],
  ]);
  const run = await club.bill();
  expect(preview.toBill).toEqual({ count: run.transactionsCreated, amount: run.amount });
  expect(await previewBilling(club.admin, {})).toMatchObject({
    toBill: { count: 0 },
    awaitingSubmission: { count: 6, amount: 229.6 },
    readyToSubmit: { count: 1, amount: 10 },
  });
  expect((await club.attention()).map((entry) => entry.kind)).toEqual(Array(4).fill("MANDATE_NEEDED"));
});

it("leaves no gap when a later statement of a chunk fails after an earlier one has been written", async () => {
  const club = await billingClub("2027-01-01");
  await growClub(club.id, 210);
  const last = await club.join({ member: { memberNumber: "LAST" } });
  await club.inside((context) => billContracts(context, [last.contractId], "2027-01-01"));
  await club.inside(({ db }) =>
    db.contractItem.updateMany({
      where: { contractId: last.contractId },
      data: { nextBillingOn: new Date("2027-01-01"), billedUntil: null },
    }),
  );

  expect(await club.bill()).toMatchObject({ transactionsCreated: 210, notBilled: [{ memberName: last.name }] });
  expect((await club.transactions()).map((each) => each.number)).toEqual(Array.from({ length: 211 }, (_, n) => n + 1));
  await club.inside(({ db }) =>
    db.contractItem.updateMany({
      where: { contractId: last.contractId },
      data: { nextBillingOn: new Date("2027-02-01"), billedUntil: new Date("2027-01-31") },
    }),
  );
});
