import { expect, it } from "vitest";
import { runBilling } from "@/lib/billing/run-billing";
import { verifyBooks } from "@/lib/billing/verify";
import { systemCaller } from "@/lib/core/caller";
import { now } from "@/lib/core/clock";
import { inClub } from "@/lib/core/tenancy";
import { startCash360Sandbox } from "@/sandbox/cash360";
import { goTo } from "@/test/support/billing-club";
import { buildClub } from "@/test/support/many-contracts";
import { collectByDebit } from "@/test/support/many-mandates";
import { saveCash360Connection } from "./cash360-settings";
import { submitForCollection } from "./submit";

it("sends new consumers and transactions a hundred to a request, however many invoices a payer has", async (test) => {
  goTo("2027-03-01");
  const id = await buildClub(260);
  await collectByDebit(id, "CASH360");
  const caller = systemCaller(id);
  const sandbox = await startCash360Sandbox({ entities: [{ apiKey: "key" }], now });
  test.onTestFinished(() => sandbox.close());
  sandbox.setWebhookMode("drop");
  await saveCash360Connection(caller, { baseUrl: sandbox.baseUrl, apiKey: "key" });

  // The contracts start from 1 to 14 March, so the 132 that start by the 7th are billed twice.
  expect(await runBilling(caller, { through: "2027-04-07" })).toMatchObject({
    transactionsCreated: 392,
    notBilled: [],
  });
  expect(await submitForCollection(caller, {})).toMatchObject({ transactionsSubmitted: 392, notCollected: [] });

  const calls = sandbox.requests.map(({ method, path }) => `${method} ${path.split("/").at(-1)}`);
  expect(calls.sort()).toEqual([...Array(3).fill("POST consumer"), ...Array(4).fill("POST transaction")]);
  expect(sandbox.entity("key").consumers()).toHaveLength(260);
  expect(sandbox.entity("key").transactions()).toHaveLength(392);
  expect(await inClub(caller, id, verifyBooks)).toEqual([]);
});
