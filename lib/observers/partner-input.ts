// An observer as the Aidoo document writes it, and the checks of what a partner may ask for.
import { z } from "zod";
import { invalidField } from "@/lib/core/errors";
import { because, flag, id, integer, line } from "@/lib/core/fields";
import { urlProblem } from "@/lib/core/outbound";
import { entityNamed, type Entity } from "@/lib/partners/entities";
import { LIMITS } from "@/lib/partners/limits";

export const MAX_OBSERVERS_PER_KEY = 20;

const HEADER_NAME = /^[A-Za-z][\w-]*$/;
/** They frame the request, or carry our signature. */
const RESERVED_HEADER =
  /^(host|connection|keep-alive|transfer-encoding|te|trailer|upgrade|expect|(content|proxy|webhook)-.*)$/i;

/** A misspelt `filters` would otherwise deliver everything, without a word. */
function closed<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape> {
  const unknown = z.unknown().refine(() => false, because("observers.errors.unknownField"));
  return z.object(shape).catchall(unknown) as unknown as z.ZodObject<Shape>;
}

const url = line(2000).superRefine((text, context) => {
  const problem = urlProblem(text);
  if (problem) context.addIssue({ code: "custom", input: text, ...because(`observers.errors.url.${problem}`) });
});

const webhook = closed({
  api_url: url.optional(),
  api_key: z
    .string()
    .max(4096)
    .refine((value) => /^[ -~]*$/.test(value), because("observers.errors.headerValue"))
    .optional(),
  header_field: z
    .string()
    .max(100)
    .refine((name) => name === "" || HEADER_NAME.test(name), because("observers.errors.headerName"))
    .refine((name) => !RESERVED_HEADER.test(name), because("observers.errors.headerReserved"))
    .optional(),
  api_name: z.string().max(200).optional(),
  api_gym_id: z.union([z.string().max(100), z.number()]).optional(),
});

const value = z.union([z.string().max(10_000), z.number(), z.boolean()]);
const filters = z.union([z.string().max(10_000), z.record(z.string(), z.union([value, z.array(value)]))]);
const extensions = z.union([z.string().max(1000), z.array(z.string().max(100))]);

const observerInput = closed({
  id: id("observers").optional(),
  observer_name: line(100).optional(),
  entity_name: z.string().max(100).optional(),
  interval_seconds: integer(0, 86_400).optional(),
  cached: flag.optional(),
  filters: filters.optional(),
  extensions: extensions.optional(),
  webhook: webhook.optional(),
  // So that what was read can be sent back.
  status: z.unknown().optional(),
  signing_secret: z.unknown().optional(),
});
export type ObserverInput = z.output<typeof observerInput>;

export const observerBatch = z.object({ observers: z.array(observerInput).min(1).max(MAX_OBSERVERS_PER_KEY) });

const ids = z.array(id("observers")).max(LIMITS.listValues);
const commaSeparated = z.string().transform((text): (string | number)[] => text.split(","));

export const observerSearch = closed({
  id: id("observers").optional(),
  in_id: commaSeparated.pipe(ids).optional(),
  observer_name: z.string().optional(),
  entity_name: z.string().optional(),
});

export function observableEntity(written: string, field: string): Entity {
  const entity = entityNamed(written);
  if (!entity?.tables.length) throw invalidField(field, "observers.errors.entity");
  return entity;
}

export function filterEntries(given: z.output<typeof filters>): [string, string][] {
  if (typeof given === "string") return [...new URLSearchParams(given)];
  return Object.entries(given).map(([name, values]) => [name, [values].flat().join(",")]);
}

export function extensionEntries(given: z.output<typeof extensions>): [string, string][] {
  const names = (typeof given === "string" ? given.split(/[,&]/) : given).map((name) => name.trim()).filter(Boolean);
  return names.map((name) => [`with_${name.replace(/^with_/, "")}`, ""]);
}
