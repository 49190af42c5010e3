import { beforeEach, expect, test } from "vitest";
import { z } from "zod";
import { listAttention } from "@/lib/attention/list-attention";
import { DAY, fromNow, setClock } from "@/lib/core/clock";
import { defineJob, enqueue, jobHandler } from "@/lib/core/jobs";
import { inClub } from "@/lib/core/tenancy";
import { runDueJobs } from "@/lib/core/worker";
import { jobHandlers } from "@/lib/jobs";
import { updateOrganization } from "@/lib/organizations/write-organizations";
import { queryAsSuperuser } from "@/test/support/database";
import { createClub, createLogin, type Login } from "@/test/support/people";
import { deleteExpiredRows } from "./housekeeping";
import { getJobSummary, listJobs, restartJob } from "./job-console";
import { kindOfJob } from "./job-kinds";

const sql = (text: string) => queryAsSuperuser({ text });
let operator: Login;
let club: { id: number; admin: Login };
const jobs = async () => (await listJobs(operator, {})).content;

beforeEach(async () => {
  [operator, club] = [await createLogin(null, "SYSTEM_ADMIN"), await createClub({ name: "TV Nord" })];
  await sql("DELETE FROM graphile_worker._private_jobs; DELETE FROM notices");
});

async function queue(name: string, maxAttempts: number) {
  const job = defineJob({ name, payload: z.unknown(), maxAttempts });
  await inClub(club.admin, club.id, ({ db }) => enqueue(db, job, { to: "Erika Geheim" }));
  return {
    fail: () => runDueJobs([jobHandler(job, () => Promise.reject(new Error("ECONNREFUSED for Erika Geheim")))]),
    async succeed() {
      const seen: unknown[] = [];
      await runDueJobs([jobHandler(job, async (payload, scope) => void seen.push([payload, scope?.club.id]))]);
      return seen;
    },
  };
}

test("a job is followed from waiting to failed and is started again, without its payload or error showing", async () => {
  const job = await queue("mail.send", 2);
  expect(await jobs()).toMatchObject([{ kind: "mail", state: "WAITING", organizationName: "TV Nord", cause: null }]);
  await job.fail();
  const retrying = await jobs();
  expect(retrying).toMatchObject([{ state: "RETRYING", cause: "UNREACHABLE", noRetry: null }]);
  await sql("UPDATE graphile_worker._private_jobs SET run_at = now()");
  await job.fail();
  const failed = await jobs();
  expect(failed).toMatchObject([{ state: "FAILED", cause: "UNREACHABLE", entityId: club.id, noRetry: null }]);
  expect(JSON.stringify([retrying, failed])).not.toContain("Erika");
  expect((await listJobs(operator, { state: "WAITING" })).totalElements).toBe(0);

  await restartJob(operator, { key: failed[0].key });
  await expect(restartJob(operator, { key: failed[0].key })).rejects.toMatchObject({ code: "ENTITY_NOT_FOUND" });
  expect(await job.succeed()).toEqual([[{ to: "Erika Geheim" }, club.id]]);
  expect([await jobs(), (await listAttention(club.admin, {})).content]).toEqual([[], []]);
});

test("a next try can be brought forward, but not for a suspended club or while the job runs", async () => {
  const job = await queue("update_payer", 8);
  await job.fail();
  const [{ key }] = await jobs();
  await updateOrganization(operator, { entityId: club.id, status: "SUSPENDED" });
  await expect(restartJob(operator, { key })).rejects.toMatchObject({
    phrase: { key: "platform.jobs.noRetry.SUSPENDED" },
  });
  await updateOrganization(operator, { entityId: club.id, status: "ACTIVE" });
  await sql("UPDATE graphile_worker._private_jobs SET locked_at = now(), locked_by = 'worker'");
  expect(await jobs()).toMatchObject([{ state: "RUNNING", noRetry: "NOT_FAILED" }]);
  await sql("UPDATE graphile_worker._private_jobs SET locked_at = NULL, locked_by = NULL, run_at = 'tomorrow'");
  await restartJob(operator, { key });
  expect(await job.succeed()).toHaveLength(1);
});

test("a billing run is left to the club", async () => {
  await (await queue("perform_run", 1)).fail();
  const [{ key }] = await jobs();
  await expect(restartJob(operator, { key })).rejects.toMatchObject({
    phrase: { key: "platform.jobs.noRetry.CLUB_DECIDES" },
  });
});

test("a stopped worker is noticed; a scheduled job's failure needs no retry and goes after two weeks", async () => {
  await sql(
    `SELECT graphile_worker.add_job('close_visits', '{"_cron": {}}', max_attempts => 1, run_at => now() - interval '1 hour')`,
  );
  expect(await getJobSummary(operator, {})).toMatchObject({ counts: { WAITING: 1 }, stalled: true });
  await runDueJobs([jobHandler({ name: "close_visits", payload: z.unknown() }, () => Promise.reject(new Error("No")))]);
  await deleteExpiredRows.run({}, null);
  expect(await getJobSummary(operator, {})).toMatchObject({ counts: { WAITING: 0, FAILED: 1 }, stalled: false });
  expect(await jobs()).toMatchObject([{ organizationName: null, cause: "OTHER", noRetry: "SCHEDULED" }]);
  setClock(fromNow(15 * DAY));
  await deleteExpiredRows.run({}, null);
  expect(await jobs()).toEqual([]);
});

test("every job has words", () => {
  expect(jobHandlers.map(({ job }) => job.name).filter((name) => kindOfJob(name) === "other")).toEqual([]);
});
