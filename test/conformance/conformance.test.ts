import { describe, expect, it } from "vitest";
import { COLLECTOR_CAPABILITIES } from "@/lib/providers/capabilities";
import { serveApi } from "@/test/support/served-api";
import { callCases } from "./cases/calls";
import { staffCases } from "./cases/staff";
import { webhookCases } from "./cases/webhooks";
import { cash360 } from "./drivers/cash360";
import { computopCard, computopDebit } from "./drivers/computop";
import { finion } from "./drivers/finion";

serveApi();

const DRIVERS = [cash360, finion, computopDebit, computopCard];

it("has a driver for everything that a run can send to a provider", () => {
  const remote = Object.entries(COLLECTOR_CAPABILITIES).filter(([, { isRemote }]) => isRemote);
  // Only the payer starts an AfterPay payment.
  const needed = remote.flatMap(([collector, { methods }]) =>
    methods.filter((method) => method !== "AFTERPAY").map((method) => `${collector} ${method}`),
  );
  expect(DRIVERS.map(({ collector, method }) => `${collector} ${method}`).sort()).toEqual(needed.sort());
});

describe.each(DRIVERS)("$name", (driver) => {
  callCases(driver);
  webhookCases(driver);
  staffCases(driver, driver === cash360 ? finion : cash360);
});
