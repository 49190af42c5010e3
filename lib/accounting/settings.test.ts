import { expect, test } from "vitest";
import { billingClub } from "@/test/support/billing-club";
import { expectRefused, serveApi } from "@/test/support/served-api";
import { periodInsteadOf, quickPicks } from "./periods";

const send = serveApi();

test("a change touches only what it names, and another chart brings its own accounts", async () => {
  const { admin, inside } = await billingClub("2027-03-10");
  const change = (body: object) => send(admin, "PUT /api/accounting/settings", body);
  await change({ consultantNumber: 4711, accounts: { bank: { number: "1210" } } });
  await change({ accounts: { bank: { costCentre: "9" }, cash: { number: null } } });
  expect((await send(admin, "GET /api/accounting/settings")).body).toMatchObject({
    chart: "SKR03",
    consultantNumber: 4711,
    accounts: { bank: { number: "1210", costCentre: "9" }, cash: { number: null }, revenue19: { number: "8400" } },
  });
  const entry = await inside(({ db }) => db.auditEntry.findFirst({ where: { action: "accounting.settingsChanged" } }));
  expect(entry?.changes).toEqual({ consultantNumber: { from: null, to: "4711" }, bank: { from: "1200", to: "1210" } });

  const { body } = await change({ chart: "SKR04" });
  expect(body).toMatchObject({ consultantNumber: 4711, accounts: { bank: { number: "1800", costCentre: null } } });
  expect((await change(body)).body).toEqual(body);
});

test("settings that DATEV would refuse are refused at their field", async () => {
  const { admin } = await billingClub("2027-03-10");
  const before = await send(admin, "GET /api/accounting/settings");
  const cases: [object, string][] = [
    [{ consultantNumber: 1000 }, "consultantNumber"],
    [{ fiscalYearStartMonth: 13 }, "fiscalYearStartMonth"],
    [{ accounts: { bank: { number: "12000" } } }, "accounts.bank.number"],
    [{ accounts: { bank: { number: "12;0" } } }, "accounts.bank.number"],
    [{ accounts: { bankFees: { number: "1200" } } }, "accounts.bankFees.number"],
    [{ accounts: { debtor: { number: "1400" } } }, "accounts.debtor.number"],
    [{ accounts: { debtor: { number: "70000" } } }, "accounts.debtor.number"],
    [{ accounts: { dues: { taxKey: "x" } } }, "accounts.dues.taxKey"],
    [{ accounts: { dues: { costCentre: '=1"' } } }, "accounts.dues.costCentre"],
    [{ otherRates: [{ vatRate: 19, revenue: { number: "8401" } }] }, "otherRates.0.vatRate"],
    [{ otherRates: [{ vatRate: 16, revenue: { number: "83400" } }] }, "otherRates.0.revenue.number"],
  ];
  for (const [body, field] of cases) expectRefused(await send(admin, "PUT /api/accounting/settings", body), field);
  expect((await send(admin, "GET /api/accounting/settings")).body).toEqual(before.body);
});

test("the lock moves only forwards, and only over days that are past", async () => {
  const { admin, inside } = await billingClub("2027-03-10");
  const lock = (through: string) => send(admin, "POST /api/accounting/lock", { through });
  expectRefused(await lock("2027-03-10"), "through");
  expect((await lock("28.02.2027")).body.lockedThrough).toBe("2027-02-28");
  expect([(await lock("2027-02-28")).status, (await lock("2027-01-31")).status]).toEqual([409, 409]);
  await send(admin, "PUT /api/accounting/settings", { chart: "SKR04", lockedThrough: null });
  await lock("2027-03-09");
  const entries = await inside(({ db }) =>
    db.auditEntry.findMany({ where: { action: "accounting.locked" }, orderBy: { id: "asc" } }),
  );
  expect(entries.map(({ changes }) => changes)).toEqual([
    { lockedThrough: { from: null, to: "2027-02-28" } },
    { lockedThrough: { from: "2027-02-28", to: "2027-03-09" } },
  ]);
});

test("quick picks reach back over the turn of the year", () => {
  expect(quickPicks("2028-03-31", 7)).toEqual({
    lastMonth: { from: "2028-02-01", to: "2028-02-29" },
    lastQuarter: { from: "2027-10-01", to: "2027-12-31" },
    lastYear: { from: "2026-07-01", to: "2027-06-30" },
    thisYear: { from: "2027-07-01", to: "2028-06-30" },
  });
});

test("the screen opens on the fiscal year when last month is empty, but keeps a period that was asked for", () => {
  const instead = (bookingCount: number, asked: object) => periodInsteadOf({ bookingCount }, asked, "2028-03-31", 7);
  expect(instead(0, {})).toEqual({ from: "2027-07-01", to: "2028-06-30" });
  expect(instead(1, {})).toBeNull();
  expect(instead(0, { from: "2028-02-01" })).toBeNull();
});
