import { deepStrictEqual, strictEqual } from "node:assert";
import { progress } from "@/cli/bootstrap/output.mjs";
import type { PostgresAccess } from "@/cli/postgres";
import { runBilling } from "@/lib/billing/run-billing";
import { saveCash360Connection } from "@/lib/collection/cash360-settings";
import { followUp } from "@/lib/collection/follow-up";
import { submitForCollection } from "@/lib/collection/submit";
import { systemCaller } from "@/lib/core/caller";
import { now } from "@/lib/core/clock";
import { configure } from "@/lib/core/config";
import { inClub, withoutTransaction } from "@/lib/core/tenancy";
import { cash360Options } from "@/lib/providers/cash360/options";
import { startCash360Sandbox } from "@/sandbox/cash360";
import { CLUB_ID } from "./clubs/build";
import { collectThrough, nextBillingDay, openCopyOfClub, sizesOf } from "./clubs/provide";
import { timed, whole } from "./measure";
import type { Options } from "./options";
import { printTargets } from "./targets";

/** More than one round of polling. */
const POLLED = 150;
const API_KEY = "benchmark";

/** Notes when each request arrives in the sandbox's log during the work. */
async function arrivalsDuring(log: readonly unknown[], work: () => Promise<unknown>): Promise<number[]> {
  const [before, times] = [log.length, [] as number[]];
  const note = (): void => {
    while (before + times.length < log.length) times.push(performance.now());
  };
  const watch = setInterval(note, 1);
  await work().finally(() => clearInterval(watch));
  note();
  return times;
}

function busiestSecond(times: number[]): number {
  return Math.max(...times.map((start) => times.filter((time) => time >= start && time < start + 1000).length));
}

/** Counts requests at the sandbox, prints them and returns whether they meet the targets. */
export async function benchCash360(server: PostgresAccess, options: Options): Promise<boolean> {
  const [members] = sizesOf(options);
  progress(`Submitting ${whole(members)} invoices to a new Cash360 account`);
  await openCopyOfClub(server, members);
  const caller = systemCaller(CLUB_ID);
  const scope = await inClub(caller, CLUB_ID, async (context) => withoutTransaction(context));
  const payers = await inClub(caller, CLUB_ID, ({ db }) => db.mandate.count());
  await runBilling(caller, { through: await nextBillingDay() });

  const sandbox = await startCash360Sandbox({ entities: [{ apiKey: API_KEY }] });
  try {
    sandbox.setWebhookMode("drop");
    configure({ OUTBOUND_ALLOW: new URL(sandbox.baseUrl).hostname });
    await saveCash360Connection(caller, { baseUrl: sandbox.baseUrl, apiKey: API_KEY });
    await collectThrough("CASH360");
    const seconds = await timed(() => submitForCollection(caller, {}));
    const provider = sandbox.entity(API_KEY);
    const [consumers, transactions] = [provider.consumers().length, provider.transactions().length];
    deepStrictEqual([consumers, transactions], [payers, members]);
    const forConsumers = sandbox.requests.filter(({ path }) => path.includes("/consumer")).length;
    const others = sandbox.requests.length - forConsumers;

    const { requestsPerSecond } = cash360Options.parse({});
    progress(`Polling ${POLLED} debits at the default of ${requestsPerSecond} a second`);
    const { count } = await inClub(caller, CLUB_ID, ({ db }) =>
      db.collectionAttempt.updateMany({ where: { state: "ACCEPTED" }, data: { nextCheckAt: now() }, limit: POLLED }),
    );
    // Twice at once, as when a stop queues the job while it is running.
    const polls = await arrivalsDuring(sandbox.requests, () => Promise.all([followUp(scope), followUp(scope)]));
    strictEqual(polls.length, count, "Polling did not ask once for each debit");
    console.log(`
Submission      ${seconds.toFixed(2)} s
Consumers       ${whole(consumers)} in ${forConsumers} requests
Transactions    ${whole(transactions)} in ${others} requests
`);
    return printTargets([
      { name: "Requests per 100 new consumers", value: forConsumers / Math.ceil(consumers / 100), atMost: 1 },
      { name: "Requests per 100 new transactions", value: others / Math.ceil(transactions / 100), atMost: 1 },
      { name: "Requests in the busiest second of polling", value: busiestSecond(polls), atMost: requestsPerSecond },
    ]);
  } finally {
    await sandbox.close();
  }
}
