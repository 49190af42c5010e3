import { expect, test } from "vitest";
import { z } from "zod";
import { queryAsSuperuser } from "@/test/support/database";
import { database } from "./database";
import { defineJob, enqueue, jobHandler } from "./jobs";
import { runDueJobs } from "./worker";

test("the outcomes of due jobs are stored when the run returns, even by a slow database", async () => {
  await queryAsSuperuser({
    text: `
      CREATE FUNCTION dawdle() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM pg_sleep(0.2); RETURN NULL; END $$;
      CREATE TRIGGER dawdle AFTER UPDATE OR DELETE ON graphile_worker._private_jobs
        FOR EACH ROW WHEN (OLD.locked_at IS NOT NULL) EXECUTE FUNCTION dawdle()`,
  });
  const job = defineJob({ name: "trial", payload: z.enum(["succeed", "fail"]) });
  const handler = jobHandler(job, async (wish) => {
    if (wish === "fail") throw new Error("No");
  });
  async function leftAfter(wish: "succeed" | "fail") {
    await enqueue(database(), job, wish);
    await runDueJobs([handler]);
    return queryAsSuperuser({ text: "SELECT attempts, locked_at FROM graphile_worker.jobs" });
  }

  expect(await leftAfter("succeed")).toEqual([]);
  expect(await leftAfter("fail")).toEqual([{ attempts: 1, locked_at: null }]);
});
