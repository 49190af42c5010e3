import { readerLocale } from "@/lib/core/caller";
import { Prisma } from "@/lib/core/database";
import { AppError } from "@/lib/core/errors";
import type { ImportJob } from "@/lib/core/generated/client";
import { lockClub } from "@/lib/core/locks";
import { clubOperation, clubProcess } from "@/lib/core/operation";
import type { Phrase } from "@/lib/core/phrases";
import { transact, type ClubContext } from "@/lib/core/tenancy";
import { say } from "@/lib/core/translate";
import { canUndo, describeJob, loadJob, lockJob, progressNow, queueWork, refuseWhileBusy, unseal } from "./job-store";
import { importJobOut, jobIdInput, KEEP_DAYS, undoCheckOut } from "./schemas";
import { undoJob } from "./undo-job";
import { undoObstacle, type Footprint } from "./undo-obstacles";
import { emptyTrace, type CreatedTable, type Trace } from "./write/trace";

/** Up to here the answer waits for the work. */
const ROWS_AT_ONCE = 3000;

export async function footprintOf({ db }: ClubContext, jobId: number): Promise<Footprint> {
  const { touchedIds, created } = emptyTrace();
  const batches = await db.importBatch.findMany({ where: { jobId, written: true }, select: { position: true } });
  for (const { position } of batches) {
    const trace = unseal<Trace>(
      (await db.importBatch.findFirstOrThrow({ where: { jobId, position } })).contentEncrypted,
    );
    touchedIds.push(...trace.touchedIds);
    for (const table of Object.keys(created) as CreatedTable[])
      for (const id of trace.created[table]) created[table].push(id);
  }
  return { touchedIds, created };
}

async function obstacleOf(context: ClubContext, job: ImportJob): Promise<Phrase | null> {
  if (canUndo(job)) return undoObstacle(context, job.id, await footprintOf(context, job.id));
  return job.keptUntil
    ? { key: "imports.undo.nothingWritten" }
    : { key: "imports.undo.tooLate", values: { days: KEEP_DAYS } };
}

export const checkImportUndo = clubOperation({
  name: "imports.checkUndo",
  summary: "Tell whether an import can be undone",
  route: { method: "GET", path: "/api/imports/{jobId}/undo" },
  permission: "IMPORT_RUN",
  input: jobIdInput,
  output: undoCheckOut,
  example: { jobId: 1 },
  async run({ jobId }, context) {
    const obstacle = await obstacleOf(context, await loadJob(context, jobId));
    return { obstacle: obstacle && say(obstacle, readerLocale(context)) };
  },
});

export const undoImport = clubProcess({
  name: "imports.undo",
  summary: "Remove what an import has created, and restore what it has changed",
  description:
    "Answers 409 with the reason once one of its members has been billed, changed or otherwise used. A large import " +
    "is undone in the background and has the status UNDOING meanwhile. Safe to repeat.",
  route: { method: "POST", path: "/api/imports/{jobId}/undo" },
  permission: "IMPORT_RUN",
  input: jobIdInput,
  output: importJobOut,
  example: { jobId: 1 },
  async run({ jobId }, scope) {
    const { totalRows } = await transact(scope, async (context) => {
      const job = await lockJob(context, jobId);
      if (job.status === "UNDOING" || job.status === "UNDONE") return job;
      const obstacle = await obstacleOf(context, job);
      if (obstacle) throw new AppError("CONFLICT", obstacle);
      await lockClub(context, "people");
      await refuseWhileBusy(context);
      await queueWork(context, jobId);
      const data = { ...progressNow(), status: "UNDOING", processedRows: 0, failure: Prisma.DbNull } as const;
      return context.db.importJob.update({ where: { id: jobId }, data });
    });
    if (totalRows <= ROWS_AT_ONCE) await undoJob(scope, jobId);
    return transact(scope, (context) => describeJob(context, jobId));
  },
});
