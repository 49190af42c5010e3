import { deepStrictEqual } from "node:assert";
import { progress } from "@/cli/bootstrap/output.mjs";
import type { PostgresAccess } from "@/cli/postgres";
import { systemCaller } from "@/lib/core/caller";
import { inClub } from "@/lib/core/tenancy";
import { runDueJobs } from "@/lib/core/worker";
import { importJobs } from "@/lib/imports/jobs";
import { getImportStatus } from "@/lib/imports/read-jobs";
import { executeImport } from "@/lib/imports/start-jobs";
import { uploadImport } from "@/lib/imports/write-jobs";
import { foundClub } from "./clubs/build";
import { openFreshDatabase, SCRATCH } from "./databases";
import { measure, median, whole, type Measurement } from "./measure";
import { memberList } from "./member-list";
import type { Options } from "./options";

/** For ten times the rows. */
const MAX_RATIO = 12;
const WARM_UP_ROWS = 500;

/** From the upload until the job is done, into an empty database. */
async function trial(server: PostgresAccess, rows: number): Promise<Measurement> {
  await openFreshDatabase(server, SCRATCH[0]);
  const clubId = await foundClub();
  const caller = systemCaller(clubId);
  const today = await inClub(caller, clubId, async (context) => context.today);
  const file = new File([memberList(rows, today)], "members.csv");
  let jobId = 0;
  const measurement = await measure(async () => {
    jobId = (await uploadImport(caller, { file })).id;
    await executeImport(caller, { jobId });
    await runDueJobs(importJobs);
  });
  const { status, failure, summary } = await getImportStatus(caller, { jobId });
  deepStrictEqual(
    [status, failure, summary?.members.created, summary?.contracts.created, summary?.cards, summary?.lapsedMandates],
    ["COMPLETED", null, rows, rows, rows, 0],
  );
  return measurement;
}

/** Prints its figures and returns whether they meet the target. */
export async function benchImport(server: PostgresAccess, { rows, rounds = 1 }: Options): Promise<boolean> {
  const sizes = [Math.round(rows / 10), rows];
  // Otherwise the smaller import would pay for compiling the code, and flatter the ratio.
  await trial(server, WARM_UP_ROWS);
  const trials: (Measurement & { size: number })[] = [];
  for (let round = 1; round <= rounds; round++) {
    for (const size of sizes) {
      progress(`Round ${round} of ${rounds}: importing ${whole(size)} rows`);
      trials.push({ size, ...(await trial(server, size)) });
    }
  }
  const secondsFor = (size: number): number =>
    median(trials.filter((each) => each.size === size).map((each) => each.seconds));
  const [small = 0, large = 0] = sizes.map(secondsFor);
  const ratio = large / small;
  const lines = sizes.map(
    (size) =>
      `${whole(size)} rows`.padEnd(16) +
      `${secondsFor(size).toFixed(2)} s (${whole(size / secondsFor(size))} rows a second)`,
  );
  console.log(`
${lines.join("\n")}
Ratio           ${ratio.toFixed(2)} (${ratio <= MAX_RATIO ? "within" : "MISSES"} the target of ${MAX_RATIO})
Peak memory     ${whole(Math.max(...trials.map((each) => each.peakMemory)) / 1e6)} MB
`);
  return ratio <= MAX_RATIO;
}
