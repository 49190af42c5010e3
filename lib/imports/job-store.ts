import { z } from "zod";
import { readerLocale } from "@/lib/core/caller";
import { DAY, fromNow, now } from "@/lib/core/clock";
import { conflict, found } from "@/lib/core/errors";
import type { ImportJob } from "@/lib/core/generated/client";
import { defineJob, enqueue } from "@/lib/core/jobs";
import { chunks } from "@/lib/core/lists";
import { decrypt, decryptBytes, encrypt, encryptBytes } from "@/lib/core/secrets";
import type { ClubContext } from "@/lib/core/tenancy";
import { say } from "@/lib/core/translate";
import { mappingSchema, tablePreviewSchema } from "./files/schemas";
import { isError } from "./plan/problems";
import type { ImportProblem } from "./record";
import { importOptions, KEEP_DAYS, phraseOut, summaryOut, type ImportJobDto } from "./schemas";

/** Does whatever the import's status says is left to do. */
export const workOnImportJob = defineJob({ name: "work_on_import", payload: z.object({ jobId: z.int() }) });

export function queueWork({ db }: ClubContext, jobId: number): Promise<void> {
  return enqueue(db, workOnImportJob, { jobId }, { key: jobId });
}

export function keepingTime(): Date {
  return fromNow(KEEP_DAYS * DAY);
}

export function progressNow(): { progressedAt: Date; tries: 0 } {
  return { progressedAt: now(), tries: 0 };
}

export async function loadJob({ db }: ClubContext, id: number): Promise<ImportJob> {
  return found(await db.importJob.findUnique({ where: { id } }), "imports.errors.notFound");
}

/** It comes before the club's locks. */
export async function lockJob(context: ClubContext, id: number): Promise<ImportJob> {
  await context.db.$executeRaw`SELECT FROM import_jobs WHERE id = ${id} FOR NO KEY UPDATE`;
  return loadJob(context, id);
}

/** The caller holds the "people" lock. */
export async function refuseWhileBusy({ db, club }: ClubContext): Promise<void> {
  const busy = await db.importJob.findFirst({
    where: { organizationId: club.id, status: { in: ["RUNNING", "UNDOING"] } },
  });
  if (busy) throw conflict("imports.errors.busy", { name: busy.name });
}

export function seal(content: object): Buffer<ArrayBuffer> {
  return encryptBytes(Buffer.from(JSON.stringify(content)));
}

export function unseal<Content>(sealed: Uint8Array): Content {
  return JSON.parse(decryptBytes(sealed).toString()) as Content;
}

const PROBLEMS_PER_STATEMENT = 5000;

export async function addProblems(
  { db }: ClubContext,
  jobId: number,
  problems: readonly ImportProblem[],
): Promise<void> {
  for (const some of chunks(problems, PROBLEMS_PER_STATEMENT)) {
    await db.$executeRaw`
      INSERT INTO import_problems (job_id, is_error, row_number, content_encrypted)
      SELECT ${jobId}::integer, * FROM unnest(${some.map(isError)}::boolean[], ${some.map(({ row }) => row ?? 0)}::integer[],
        ${some.map((problem) => encrypt(JSON.stringify(problem)))}::text[])`;
  }
}

export async function dropFile({ db }: ClubContext, { id, fileId }: ImportJob): Promise<void> {
  await db.importJob.update({ where: { id }, data: { fileId: null, tableEncrypted: null } });
  if (fileId) await db.storedFile.delete({ where: { id: fileId } });
}

export function canChange({ status, fileId }: ImportJob): boolean {
  // The file is deleted before the first row is written.
  return fileId !== null && status !== "RUNNING";
}

export function canUndo({ status, fileId, keptUntil }: ImportJob): boolean {
  return (status === "COMPLETED" || status === "FAILED") && fileId === null && keptUntil !== null;
}

export function toJobDto(job: ImportJob, context: ClubContext): ImportJobDto {
  return {
    ...job,
    summary: summaryOut.nullable().parse(job.summary),
    failure: job.failure ? say(phraseOut.parse(job.failure), readerLocale(context)) : null,
    createdAt: job.createdAt.toISOString(),
    finishedAt: job.finishedAt?.toISOString() ?? null,
    keptUntil: job.keptUntil?.toISOString() ?? null,
    table: job.tableEncrypted ? tablePreviewSchema.parse(JSON.parse(decrypt(job.tableEncrypted))) : null,
    mapping: mappingSchema.parse(job.mapping),
    options: importOptions.parse(job.options),
    canChange: canChange(job),
    canUndo: canUndo(job),
  };
}

export async function describeJob(context: ClubContext, id: number): Promise<ImportJobDto> {
  return toJobDto(await loadJob(context, id), context);
}
