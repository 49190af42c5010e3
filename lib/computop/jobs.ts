import { z } from "zod";
import { forConnectedClubs } from "@/lib/collection/follow-up";
import { now } from "@/lib/core/clock";
import { clubJobHandler, defineJob, enqueue, scheduled, type JobHandler } from "@/lib/core/jobs";
import type { ClubContext } from "@/lib/core/tenancy";
import { processNotify, processNotifyJob } from "./notifications";
import { settleOpenSteps } from "./open-steps";
import { traceBatches } from "./trace-batches";

const WEEKS_WATCHED = 9;

const followUpComputopJob = defineJob({ name: "follow_up_computop", payload: z.object({}) });

async function queueIfWaiting({ db }: ClubContext): Promise<void> {
  const steps = await db.computopStep.count({ where: { state: "OPEN" } });
  const files = await db.computopBatch.count({ where: { status: "CREATED" } });
  if (steps + files > 0) await enqueue(db, followUpComputopJob, {}, { key: "club" });
}

export function pollComputop(): Promise<void> {
  return forConnectedClubs(queueIfWaiting);
}

/** No notify follows a payment that we sent ourselves, so each is looked at weekly for as long as it can come back. */
export function watchForChargebacks(): Promise<void> {
  return forConnectedClubs(async ({ db, today }) => {
    await db.$executeRaw`
      UPDATE collection_attempts SET next_check_at = ${now()}
      WHERE collector = 'COMPUTOP' AND state = 'PAID' AND collection_date = ANY(
        ARRAY(SELECT ${today}::date - 7 * week FROM generate_series(1, ${WEEKS_WATCHED}::integer) week))`;
  });
}

export const computopJobs: JobHandler[] = [
  scheduled("poll_computop", "7,22,37,52 * * * *", pollComputop),
  scheduled("watch_computop_payments", "20 4 * * *", watchForChargebacks),
  clubJobHandler(followUpComputopJob, async (_payload, scope) => {
    await settleOpenSteps(scope);
    await traceBatches(scope);
  }),
  clubJobHandler(processNotifyJob, processNotify),
];
