// What people choose about an import: its mapping and its options.
import { Prisma } from "@/lib/core/database";
import { conflict, found, invalidField } from "@/lib/core/errors";
import type { ImportJob, ImportTemplate } from "@/lib/core/generated/client";
import { requirePlausible } from "@/lib/contracts/offer";
import { decrypt, encrypt } from "@/lib/core/secrets";
import { readWholeFile } from "@/lib/core/stored-files";
import { unique } from "@/lib/core/lists";
import type { ClubContext } from "@/lib/core/tenancy";
import { loadFields } from "@/lib/members/label-definitions";
import { previewOf } from "./files/preview";
import { readTable } from "./files/read-table";
import {
  mappingSchema,
  readOptionsSchema,
  REPEATABLE_TARGETS,
  tablePreviewSchema,
  type Mapping,
} from "./files/schemas";
import { entriesFor, suggestMapping } from "./files/suggest-mapping";
import { canChange, lockJob } from "./job-store";
import { FILE_SOURCE, importOptions, type ImportChanges, type ImportOptions } from "./schemas";

export async function loadTemplate({ db }: ClubContext, id?: number | null): Promise<ImportTemplate | null> {
  return id ? found(await db.importTemplate.findUnique({ where: { id } }), "imports.errors.templateNotFound") : null;
}

export async function optionsWith(
  context: ClubContext,
  present: ImportOptions,
  changes: ImportChanges,
  template: ImportTemplate | null,
): Promise<ImportOptions> {
  const { billFrom, mandatesLastUsedOn, newPlanVatRate, plans = [] } = changes;
  if (billFrom) requirePlausible(context, "billFrom", billFrom);
  if (mandatesLastUsedOn && mandatesLastUsedOn > context.today)
    throw invalidField("mandatesLastUsedOn", "imports.errors.inFuture");
  const planIds = unique(plans.map(({ planId }) => planId));
  const known = await context.db.plan.count({ where: { id: { in: planIds } } });
  found(known === planIds.length ? known : null, "contracts.errors.planNotFound");
  const inPercent = { ...changes, newPlanVatRate: newPlanVatRate && newPlanVatRate / 100 };
  const given = Object.entries(inPercent).filter(([, value]) => value !== undefined);
  const saved = template && { readOptions: readOptionsSchema.parse(template.readOptions) };
  return importOptions.parse({ ...present, ...saved, ...Object.fromEntries(given) });
}

/** A later mapping wins over an earlier one, both for its columns and for its targets. */
function overlay(headers: readonly string[], earlier: Mapping, later: Mapping): Mapping {
  const [old, chosen] = [entriesFor(headers, earlier), entriesFor(headers, later)];
  const taken = new Set(chosen.map((entry) => entry?.target));
  return headers.flatMap((column, index) => {
    const kept = old[index];
    const isFree = kept && (REPEATABLE_TARGETS.includes(kept.target) || !taken.has(kept.target));
    const entry = chosen[index] ?? (isFree ? kept : undefined);
    return entry ? { ...entry, column } : [];
  });
}

export async function mappingWith(
  context: ClubContext,
  headers: readonly string[],
  present: Mapping,
  { mapping: sent = [] }: ImportChanges,
  template: ImportTemplate | null,
): Promise<Mapping> {
  const used = new Set(entriesFor(headers, sent));
  const stray = sent.find((entry) => !used.has(entry) && entry.target !== "ignore");
  if (stray) throw invalidField("mapping", "imports.errors.noSuchColumn", { column: stray.column });
  const saved = overlay(headers, overlay(headers, present, mappingSchema.parse(template?.mapping ?? [])), sent);
  return suggestMapping(headers, { saved, customFields: (await loadFields(context)).map(({ name }) => name) });
}

/** The saved mapping that was made for just these columns, the latest if there are several. */
export async function templateFor(
  { db, club }: ClubContext,
  headers: readonly string[],
): Promise<ImportTemplate | null> {
  const templates = await db.importTemplate.findMany({ where: { organizationId: club.id }, orderBy: { id: "desc" } });
  const fits = (mapping: Mapping): boolean =>
    mapping.length === headers.length && entriesFor(headers, mapping).every(Boolean);
  return templates.find(({ mapping }) => fits(mappingSchema.parse(mapping))) ?? null;
}

function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** Locks the job. A change makes its dry run void. */
export async function changeJob(context: ClubContext, id: number, changes: ImportChanges): Promise<ImportJob> {
  const { db } = context;
  const job = await lockJob(context, id);
  const template = await loadTemplate(context, changes.templateId);
  const before = { options: importOptions.parse(job.options), mapping: mappingSchema.parse(job.mapping) };
  const options = await optionsWith(context, before.options, changes, template);
  if (!canChange(job)) throw conflict("imports.errors.hasStarted");
  let { tableEncrypted, totalRows } = job;
  let { mapping } = before;
  if (job.source === FILE_SOURCE && tableEncrypted) {
    let preview = tablePreviewSchema.parse(JSON.parse(decrypt(tableEncrypted)));
    if (!isSame(options.readOptions, before.options.readOptions)) {
      preview = previewOf(readTable(await readWholeFile(context, job.fileId ?? 0), options.readOptions));
      [tableEncrypted, totalRows] = [encrypt(JSON.stringify(preview)), preview.rowCount];
    }
    const headers = preview.columns.map(({ header }) => header);
    mapping = mappingSchema.parse(await mappingWith(context, headers, mapping, changes, template));
  }
  if (isSame({ options, mapping }, before)) return job;
  await db.storedImportProblem.deleteMany({ where: { jobId: id } });
  const reset = {
    status: "UPLOADED",
    summary: Prisma.DbNull,
    failure: Prisma.DbNull,
    finishedAt: null,
    processedRows: 0,
  } as const;
  return db.importJob.update({
    where: { id },
    data: { ...reset, options, mapping, tableEncrypted, totalRows, revision: { increment: 1 } },
  });
}
