// These run in the browser too.
import { z } from "zod";
import { date, dateOut, eurosOut, flag, id, instantOut, line, optional, percent } from "@/lib/core/fields";
import { upload } from "@/lib/core/files";
import { BillingCycle, ImportStatus } from "@/lib/core/generated/enums";
import { pageOf, paging } from "@/lib/core/paging";
import type { MessageKey, Phrase } from "@/lib/core/phrases";
import { mappingSchema, MAX_IMPORT_MEGABYTES, readOptionsSchema, tablePreviewSchema } from "./files/schemas";

/** File, problems and the means to undo are deleted this long after the upload or, if it ran, the import. */
export const KEEP_DAYS = 30;
export const FILE_SOURCE = "FILE";
export const USUAL_VAT_PERCENT = 19;
/** As a billed-until date: the former system still bills. The only one that a later import may lower. */
export const UNTIL_FURTHER_NOTICE = "2199-12-31";

/** A multipart request carries an object or a list as JSON text. */
function alsoAsJson<Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema>, z.input<Schema> | string> {
  return z.preprocess((value: z.input<Schema> | string) => {
    try {
      return typeof value === "string" ? (JSON.parse(value) as unknown) : value;
    } catch {
      return value;
    }
  }, schema);
}

const planChoice = z.object({ name: line(200), planId: id("plans") });

const choices = {
  billFrom: optional(date).meta({ description: "The first day to bill on contracts without a billed-until date." }),
  mandatesLastUsedOn: optional(date).meta({ description: "The last use of mandates whose rows name none." }),
  collectBalances: flag.optional().meta({ description: "Debit and dun opening debts. Otherwise they are paused." }),
  plans: alsoAsJson(z.array(planChoice).max(1000))
    .optional()
    .meta({ description: "The club's plan for a plan name of the source." }),
  newPlanCycle: optional(z.enum(BillingCycle)).meta({ description: "For new plans whose rows name no cycle." }),
  newPlanVatRate: optional(percent).meta({ description: "Percent, for new plans whose rows name none. Otherwise 19." }),
  readOptions: alsoAsJson(readOptionsSchema).optional(),
};

export const importOptions = z.object({
  billFrom: dateOut.nullable().default(null),
  mandatesLastUsedOn: dateOut.nullable().default(null),
  collectBalances: z.boolean().default(false),
  plans: z.array(z.object({ name: z.string(), planId: z.int() })).default([]),
  newPlanCycle: z.enum(BillingCycle).nullable().default(null),
  newPlanVatRate: z.number().nullable().default(null),
  readOptions: readOptionsSchema.default({}),
});
export type ImportOptions = z.output<typeof importOptions>;

export const importChanges = z.object({
  mapping: alsoAsJson(mappingSchema).optional().meta({ description: "Columns that it leaves out keep their target." }),
  templateId: optional(id("import_templates")).meta({ description: "A saved mapping to apply." }),
  ...choices,
});
export type ImportChanges = z.output<typeof importChanges>;

export const jobIdInput = z.object({ jobId: id("import_jobs") });
export const uploadImportInput = importChanges.omit({ plans: true }).extend({ file: upload(MAX_IMPORT_MEGABYTES) });
export const updateImportInput = importChanges.extend(jobIdInput.shape);
export const validateImportInput = updateImportInput.extend({
  background: flag.default(false).meta({ description: "Answers at once; the status tells when it is done." }),
});

export const SEVERITIES = ["ERROR", "WARNING"] as const;
export const problemsInput = jobIdInput.extend({ severity: z.enum(SEVERITIES).optional(), ...paging });

const tally = z.object({ created: z.int(), updated: z.int(), unchanged: z.int() });
export type Tally = z.output<typeof tally>;

const PLAN_ACTIONS = ["EXISTING", "CHOSEN", "CREATE", "UNKNOWN"] as const;

export const summaryOut = z.object({
  validRows: z.int(),
  errorRows: z.int().meta({ description: "Rows that are left out." }),
  errors: z.int(),
  warnings: z.int(),
  members: tally,
  contracts: tally,
  mandates: tally,
  cards: z.int(),
  lapsedMandates: z.int(),
  openingBalances: z.object({ debtCount: z.int(), debt: eurosOut, creditCount: z.int(), credit: eurosOut }),
  nextBilling: z
    .object({ through: dateOut, count: z.int(), amount: eurosOut, firstDay: dateOut.nullable() })
    .meta({ description: "What a run today would charge on the imported contracts, new or known." }),
  plans: z.array(
    z.object({
      name: z.string().meta({ description: "As the source spells it." }),
      action: z.enum(PLAN_ACTIONS),
      planId: z.int().nullable(),
      planName: z.string().nullable(),
      price: eurosOut.nullable(),
      billingCycle: z.enum(BillingCycle).nullable(),
      rows: z.int(),
    }),
  ),
  newTags: z.array(z.string()),
  newFields: z.array(z.string()),
  rowsNeedingBillFrom: z.int().meta({ description: "Above 0, the import cannot start before it has `billFrom`." }),
});
export type ImportSummary = z.output<typeof summaryOut>;

export const phraseOut: z.ZodType<Phrase> = z.object({
  key: z.string() as z.ZodType<MessageKey>,
  values: z.record(z.string(), z.union([z.string(), z.number()])).optional(),
});

export const importListItemOut = z.object({
  id: z.int(),
  status: z.enum(ImportStatus),
  source: z.string(),
  name: z.string(),
  totalRows: z.int(),
  processedRows: z.int(),
  summary: summaryOut.nullable().meta({ description: "Of the dry run and, once it has run, of the import." }),
  failure: z.string().nullable().meta({ description: "Why the import, or undoing it, has stopped." }),
  startedBy: z.string().nullable(),
  createdAt: instantOut,
  finishedAt: instantOut.nullable(),
  keptUntil: instantOut.nullable(),
});

export const importJobOut = importListItemOut
  .extend({
    table: tablePreviewSchema.nullable().meta({ description: "Null without a file, and once the file is deleted." }),
    mapping: mappingSchema,
    options: importOptions,
    canChange: z.boolean().meta({ description: "It may be changed, validated, executed or discarded." }),
    canUndo: z.boolean().meta({ description: "It has written rows. Undoing is still refused if they are in use." }),
  })
  .meta({ id: "ImportJobDto" });
export type ImportJobDto = z.output<typeof importJobOut>;

export const problemOut = z.object({
  severity: z.enum(SEVERITIES),
  row: z.int().nullable(),
  column: z.string().nullable(),
  value: z.string().nullable(),
  message: z.string().meta({ description: "The cause and the remedy." }),
});
export type ProblemDto = z.output<typeof problemOut>;

export const importPreviewOut = importJobOut.extend({ problems: pageOf(problemOut) });

export const undoCheckOut = z.object({
  obstacle: z.string().nullable().meta({ description: "Why it cannot be undone, or null." }),
});

export const templateOut = z.object({
  id: z.int().nullable().meta({ description: "Null for a built-in layout, which is recognised by its headers." }),
  name: z.string(),
  builtIn: z.boolean(),
  mapping: mappingSchema.nullable(),
});
export type TemplateDto = z.output<typeof templateOut>;

export const saveTemplateInput = z.object({
  name: line(100),
  mapping: mappingSchema,
  readOptions: readOptionsSchema.default({}),
});
