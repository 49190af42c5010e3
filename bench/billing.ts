import { deepStrictEqual } from "node:assert";
import { progress } from "@/cli/bootstrap/output.mjs";
import type { PostgresAccess } from "@/cli/postgres";
import { countRows, saveBilledRows, timeBareInsert, type RowCounts } from "./bare-insert";
import { collectThrough, openCopyOfClub, sizesOf } from "./clubs/provide";
import { asSuperuser } from "./databases";
import { timeCall } from "./http/load";
import { billingRun } from "./http/scenarios";
import { signIn, type Site } from "./http/site";
import { startWebServer, type WebServer } from "./http/web-server";
import { measure, median, whole, type Measurement } from "./measure";
import type { Options } from "./options";
import { timeSepaFile, type SepaTrial } from "./sepa";
import { printTargets } from "./targets";
import { againstTryton } from "./tryton";

const SMALL_TRIALS = 3;

interface Round {
  run: Measurement;
  rows: RowCounts;
  file: SepaTrial;
  bareSeconds: number;
}

async function resetClub(server: PostgresAccess, members: number): Promise<void> {
  await openCopyOfClub(server, members);
  await collectThrough("SEPA_FILE");
  await asSuperuser(server, (client) => client.query("CHECKPOINT"));
}

async function timeRun(site: Site): Promise<Measurement> {
  const call = await billingRun(site);
  // Finds nothing to bill, but loads the route and opens a connection before the clock starts.
  await timeCall(site, { ...call, body: '{"through":"2000-01-01"}', expected: '"transactionsCreated":0,' });
  const run = await measure(() => timeCall(site, call), site.pid);
  progress(`Billed ${whole(site.members)} contracts in ${run.seconds.toFixed(2)} s`);
  return run;
}

/** One server for all, and the first run does not count: paying for compiling the code would flatter the ratio. */
async function timeSmallRuns(server: PostgresAccess, members: number): Promise<number> {
  const seconds: number[] = [];
  let web: WebServer | undefined;
  while (seconds.length <= SMALL_TRIALS) {
    await resetClub(server, members);
    web ??= await startWebServer();
    seconds.push((await timeRun(await signIn(web, members))).seconds);
  }
  await web?.stop();
  return median(seconds.slice(1));
}

/** On a new server, since memory that an earlier run has left behind would hide the growth. */
async function timeLargeRound(server: PostgresAccess, members: number): Promise<Round> {
  await resetClub(server, members);
  const web = await startWebServer();
  const site = await signIn(web, members);
  const run = await timeRun(site);
  const [rows, rowsAfterRun] = [await saveBilledRows(server, members), await countRows(server)];
  const file = await timeSepaFile(site);
  await web.stop();

  await resetClub(server, members);
  const bareSeconds = await timeBareInsert(server);
  deepStrictEqual(await countRows(server), rowsAfterRun, "The bare insert and the run added different rows");
  progress(`Inserted the run's rows in ${bareSeconds.toFixed(2)} s`);
  return { run, rows, file, bareSeconds };
}

/** The billing run and the SEPA file that follows it. Prints the figures and returns whether they meet the targets. */
export async function benchBilling(server: PostgresAccess, options: Options): Promise<boolean> {
  const [small, large] = sizesOf(options);
  const smallSeconds = await timeSmallRuns(server, small);
  const rounds: Round[] = [];
  while (rounds.length < (options.rounds ?? 3)) rounds.push(await timeLargeRound(server, large));

  const runSeconds = median(rounds.map(({ run }) => run.seconds));
  const bareSeconds = median(rounds.map((round) => round.bareSeconds));
  const fileSeconds = median(rounds.map(({ file }) => file.seconds));
  const growthOf = (work: "run" | "file"): number =>
    Math.max(...rounds.map((round) => round[work].peakMemory - round[work].memoryBefore)) / 1e6;
  const rows = Object.entries(rounds[0]?.rows ?? {}).map(([table, count]) => `${whole(count)} ${table}`);
  console.log(`
Rows of each    ${rows.join(", ")}
Billing run     ${runSeconds.toFixed(2)} s (${whole(large / runSeconds)} contracts a second)
Bare insert     ${bareSeconds.toFixed(2)} s
Small club      ${smallSeconds.toFixed(2)} s
SEPA file       ${fileSeconds.toFixed(2)} s (${whole(large / fileSeconds)} debits a second)
                ${whole((rounds[0]?.file.bytes ?? 0) / 1e6)} MB long, memory grew by ${whole(growthOf("file"))} MB more
`);
  return printTargets([
    { name: "Billing run / bare insert", value: runSeconds / bareSeconds, atMost: 2 },
    { name: `Billing run / run of ${whole(small)}`, value: runSeconds / smallSeconds, atMost: 12 },
    { name: "Billing run: memory growth in MB", value: growthOf("run"), atMost: 300 },
    againstTryton("Contracts", large / runSeconds, "tryton-billing", options),
    againstTryton("Debits", large / fileSeconds, "tryton-sepa", options),
  ]);
}
