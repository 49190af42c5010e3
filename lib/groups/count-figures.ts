// Members and money open only one club at a time. So each club's sums are stored, and the group reads those.
import { z } from "zod";
import { systemCaller } from "@/lib/core/caller";
import { now } from "@/lib/core/clock";
import { clubJobHandler, defineJob, enqueue, scheduled, type JobHandler } from "@/lib/core/jobs";
import { chunks } from "@/lib/core/lists";
import { clubProcess } from "@/lib/core/operation";
import { acrossTenants, inClub, transact, type ClubContext } from "@/lib/core/tenancy";
import { keyFigures } from "@/lib/dashboard/key-figures";
import { branchesOf, readInside } from "./branches";

/** Each takes a connection, and the pool is shared with everyone else. */
const CLUBS_AT_A_TIME = 3;

const countJob = defineJob({ name: "groups.countClub", payload: z.object({}) });

async function storeFigures(context: ClubContext): Promise<void> {
  const values = { countedAt: now(), ...(await keyFigures(context)) };
  await context.db.clubFigures.upsert({ where: { organizationId: context.club.id }, create: values, update: values });
}

export const countGroupFigures = clubProcess({
  name: "groups.count",
  summary: "Count the figures of an organization and of those below it anew",
  description: "The worker does so every ten minutes.",
  route: { method: "POST", path: "/api/group/count" },
  permission: "ENTITY_CREATE",
  input: z.object({}),
  output: z.object({ clubs: z.int() }),
  example: {},
  async run(_input, scope) {
    const open = (await branchesOf(scope)).filter(({ closed }) => !closed);
    for (const some of chunks(open, CLUBS_AT_A_TIME)) {
      await Promise.all(some.map((branch) => readInside(scope, branch, storeFigures)));
    }
    return { clubs: open.length };
  },
});

/** A job for each club in a group, so that one's failure stops no other. */
export async function queueCounts(): Promise<void> {
  const below = await acrossTenants("scheduler", (db) =>
    db.organization.findMany({ where: { parentId: { not: null } }, select: { id: true, ancestorIds: true } }),
  );
  for (const id of new Set(below.flatMap(({ id, ancestorIds }) => [id, ...ancestorIds]))) {
    await inClub(systemCaller(id), id, ({ db }) => enqueue(db, countJob, {}, { key: "club" }));
  }
}

export const groupJobs: JobHandler[] = [
  scheduled("groups.queueCounts", "*/10 * * * *", queueCounts),
  clubJobHandler(countJob, (_payload, scope) => transact(scope, storeFigures)),
];
