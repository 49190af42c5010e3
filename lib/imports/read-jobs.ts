import { stringify } from "csv-stringify/sync";
import { z } from "zod";
import { readerLocale } from "@/lib/core/caller";
import { isIsoDate } from "@/lib/core/dates";
import { downloadOut } from "@/lib/core/files";
import { formatDate, formatNumber } from "@/lib/core/format";
import type { StoredImportProblem } from "@/lib/core/generated/client";
import { clubOperation } from "@/lib/core/operation";
import { orderBy, pageOf, pageWindow, paging, sorting, toPage } from "@/lib/core/paging";
import type { Locale } from "@/lib/core/phrases";
import { decrypt } from "@/lib/core/secrets";
import { transact, withoutTransaction, type ClubContext, type ClubScope } from "@/lib/core/tenancy";
import { say, translator } from "@/lib/core/translate";
import { targetLabel } from "./files/schemas";
import { describeJob, loadJob, toJobDto } from "./job-store";
import type { ImportProblem } from "./record";
import {
  importJobOut,
  importListItemOut,
  importPreviewOut,
  jobIdInput,
  problemsInput,
  type ProblemDto,
} from "./schemas";

const DECIMALS: ImportProblem["field"][] = [
  "priceCents",
  "discountCents",
  "openingBalanceCents",
  "vatRate",
  "discountPercent",
];

/** Dates and numbers that were read already are stored in a neutral spelling. */
function spelled({ field, value }: ImportProblem, locale: Locale): string | null {
  if (!value) return value;
  if (isIsoDate(value)) return formatDate(value, locale);
  const isDecimal = DECIMALS.includes(field) && /^-?\d{1,12}\.\d\d$/.test(value);
  return isDecimal ? formatNumber(Number(value), locale, { minimumFractionDigits: 2 }) : value;
}

function toProblemDto({ contentEncrypted }: StoredImportProblem, locale: Locale): ProblemDto {
  const problem = JSON.parse(decrypt(contentEncrypted)) as ImportProblem;
  const { severity, row, field, column, message } = problem;
  return {
    severity,
    row,
    column: column ?? (field && translator(locale)(targetLabel(field))),
    value: spelled(problem, locale),
    message: say(message, locale),
  };
}

export async function previewOfJob(
  context: ClubContext,
  { jobId, severity, ...page }: z.output<typeof problemsInput>,
): Promise<z.output<typeof importPreviewOut>> {
  const job = await describeJob(context, jobId);
  const { storedImportProblem: stored } = context.db;
  const where = { jobId, isError: severity && severity === "ERROR" };
  const rows = await stored.findMany({
    where,
    orderBy: [{ isError: "desc" }, { rowNumber: "asc" }, { id: "asc" }],
    ...pageWindow(page),
  });
  const problems = rows.map((row) => toProblemDto(row, readerLocale(context)));
  return { ...job, problems: toPage(problems, await stored.count({ where }), page) };
}

export const listImports = clubOperation({
  name: "imports.list",
  summary: "List imports",
  route: { method: "GET", path: "/api/imports" },
  permission: "IMPORT_RUN",
  input: z.object({ ...paging, sort: sorting(["createdAt", "name", "status", "totalRows"], ["createdAt,desc"]) }),
  output: pageOf(importListItemOut),
  example: {},
  csv: [
    { header: "imports.fields.name", value: (row) => row.name },
    { header: "imports.fields.createdAt", value: (row) => row.createdAt },
    { header: "imports.fields.status", value: (row, t) => t(`imports.statuses.${row.status}`) },
    { header: "imports.fields.rows", value: (row) => row.totalRows },
    { header: "imports.fields.errorRows", value: (row) => row.summary?.errorRows ?? null },
  ],
  async run({ sort, ...page }, context) {
    const where = { organizationId: context.club.id };
    const jobs = await context.db.importJob.findMany({ where, orderBy: orderBy(sort), ...pageWindow(page) });
    return toPage(
      jobs.map((job) => toJobDto(job, context)),
      await context.db.importJob.count({ where }),
      page,
    );
  },
});

export const getImportStatus = clubOperation({
  name: "imports.status",
  summary: "Get an import with its progress",
  route: { method: "GET", path: "/api/imports/{jobId}/status", aliases: ["/api/imports/{jobId}"] },
  permission: "IMPORT_RUN",
  input: jobIdInput,
  output: importJobOut,
  example: { jobId: 1 },
  run: ({ jobId }, context) => describeJob(context, jobId),
});

export const previewImport = clubOperation({
  name: "imports.preview",
  summary: "Get the counts and problems of an import's dry run",
  description: "Errors come first. Once the import has run, counts and problems are those of the import.",
  route: { method: "GET", path: "/api/imports/{jobId}/preview" },
  permission: "IMPORT_RUN",
  input: problemsInput,
  output: importPreviewOut,
  example: { jobId: 1 },
  run: (input, context) => previewOfJob(context, input),
});

const PROBLEMS_PER_STEP = 2000;
const REPORT_COLUMNS = ["row", "column", "value", "severity", "message"] as const;

async function* writeReport(scope: ClubScope, jobId: number): AsyncIterable<Uint8Array> {
  const locale = readerLocale(scope);
  const translate = translator(locale);
  const format = {
    delimiter: locale === "de" ? ";" : ",",
    record_delimiter: "\r\n",
    escape_formulas: true,
    quoted_match: /[\r\n]/,
  };
  yield Buffer.from(
    stringify([REPORT_COLUMNS.map((name) => translate(`imports.fields.${name}`))], { ...format, bom: true }),
  );
  for (let after = { rowNumber: -1, id: 0n }; ;) {
    const { rowNumber, id } = after;
    const rows = await transact(scope, ({ db }) =>
      db.storedImportProblem.findMany({
        where: { jobId, rowNumber: { gte: rowNumber }, OR: [{ rowNumber: { gt: rowNumber } }, { id: { gt: id } }] },
        orderBy: [{ rowNumber: "asc" }, { id: "asc" }],
        take: PROBLEMS_PER_STEP,
      }),
    );
    const last = rows.at(-1);
    if (!last) return;
    const lines = rows
      .map((row) => toProblemDto(row, locale))
      .map(({ row, column, value, severity, message }) => [
        row,
        column,
        value,
        translate(`imports.severities.${severity}`),
        message,
      ]);
    yield Buffer.from(stringify(lines, format));
    after = last;
  }
}

export const downloadImportErrors = clubOperation({
  name: "imports.errors",
  summary: "Download an import's errors and warnings as CSV",
  route: { method: "GET", path: "/api/imports/{jobId}/errors", download: "text/csv" },
  permission: "IMPORT_RUN",
  input: jobIdInput,
  output: downloadOut,
  example: { jobId: 1 },
  async run({ jobId }, context) {
    const { name } = await loadJob(context, jobId);
    const fileName = translator(readerLocale(context))("imports.reportName", { name: name.replace(/\.\w+$/, "") });
    return { fileName, contentType: "text/csv; charset=utf-8", body: writeReport(withoutTransaction(context), jobId) };
  },
});
