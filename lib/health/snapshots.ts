import { z } from "zod";
import { systemCaller } from "@/lib/core/caller";
import { DAY, fromNow, now } from "@/lib/core/clock";
import { mondayOf, toDbDate } from "@/lib/core/dates";
import { clubJobHandler, defineJob, enqueue, scheduled, type JobHandler } from "@/lib/core/jobs";
import { acrossTenants, inClub, transact, type ClubContext } from "@/lib/core/tenancy";
import { measure } from "./measure";

const KEEP_FEEDBACK = 365 * DAY;

const snapshotJob = defineJob({ name: "health.snapshot", payload: z.object({}) });

/** Renews the running week's snapshot. That of a finished week stays as it was last measured. */
export async function takeSnapshot(context: ClubContext): Promise<void> {
  const key = { organizationId: context.club.id, week: toDbDate(mondayOf(context.today)) };
  const values = { ...(await measure(context)), calculatedAt: now() };
  await context.db.healthSnapshot.upsert({
    where: { organizationId_week: key },
    create: { ...key, ...values },
    update: values,
  });
}

/** A job for each club, so that one's failure stops no other. */
export async function queueSnapshots(): Promise<void> {
  const clubs = await acrossTenants("scheduler", async (db) => {
    await db.feedback.deleteMany({ where: { givenOn: { lt: fromNow(-KEEP_FEEDBACK) } } });
    return db.organization.findMany({ where: { status: "ACTIVE" }, select: { id: true }, orderBy: { id: "asc" } });
  });
  for (const { id } of clubs) {
    await inClub(systemCaller(id), id, ({ db }) => enqueue(db, snapshotJob, {}, { key: "club" }));
  }
}

export const healthJobs: JobHandler[] = [
  scheduled("health.queueSnapshots", "0 2 * * *", queueSnapshots),
  clubJobHandler(snapshotJob, (_payload, scope) => transact(scope, takeSnapshot)),
];
