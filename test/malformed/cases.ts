import { inspect } from "node:util";
import { placeOf, type JsonSchema } from "@/lib/api/openapi-schemas";
import { withValue, type Input } from "@/test/support/operation-requests";
import { fieldsOf } from "./fields";
import { BROKEN_BODIES, BROKEN_HEADERS, BROKEN_QUERIES, spoilersFor } from "./spoilers";

export interface Target {
  method: string;
  /** With `{name}` for each field that goes into the path. */
  path: string;
  /** Fields of a POST or PUT that go into the query string. */
  query?: string[];
  encoding?: "multipart" | "form";
  headers?: Record<string, string>;
  /** Headers that depend on the body, such as a signature. */
  sign?(body: string): Record<string, string>;
  schema: JsonSchema;
  valid: Input;
  /** What the route's schema makes of an input, or undefined if it refuses. Without it, all counts as let through. */
  read?(input: Input): unknown;
}

export interface Wire {
  path: string;
  headers: Record<string, string>;
  body?: string | FormData;
}

export interface Case {
  /** Harmless: a date as a name, say, or a value that the schema reads like an earlier one. */
  kind: "let through" | "thrown at" | "harmless" | "refused" | "broken";
  describe(): string;
  wire(): Wire;
}

const show = (value: unknown) => inspect(value, { maxStringLength: 30, maxArrayLength: 2, breakLength: Infinity });
const textOf = (value: unknown) => (typeof value === "object" ? JSON.stringify(value) : String(value)).toWellFormed();
const placeIn = (target: Target, field: string) => placeOf(target as Parameters<typeof placeOf>[0], field);

/** JSON has no Infinity, but a parser makes it of a number that is too large. */
function toJson(value: unknown): string {
  return JSON.stringify(value, (_key, inner) => (inner === Infinity ? "∞" : inner)).replaceAll('"∞"', "1e999");
}

export function wireOf(target: Target, input: Input, body?: string): Wire {
  const fieldsIn = (place: string) =>
    Object.entries(input).filter(([field, value]) => value !== undefined && placeIn(target, field) === place);
  const parameters = (place: string) =>
    new URLSearchParams(fieldsIn(place).flatMap(([field, value]) => [value].flat().map((one) => [field, textOf(one)])));
  const path = target.path.replace(/\{(\w+)\}/g, (_match, field) => encodeURIComponent(textOf(input[field])));
  const wire = { path: `${path}?${parameters("query")}`, headers: { ...target.headers } };
  if (target.method === "GET") return wire;
  if (target.encoding === "multipart" && body === undefined) {
    const form = new FormData();
    for (const [field, value] of fieldsIn("body")) form.set(field, value instanceof File ? value : textOf(value));
    return { ...wire, body: form };
  }
  const isForm = target.encoding === "form";
  const text = body ?? (isForm ? String(parameters("body")) : toJson(Object.fromEntries(fieldsIn("body"))));
  const type = isForm ? "application/x-www-form-urlencoded" : "application/json";
  return { ...wire, body: text, headers: { "content-type": type, ...wire.headers, ...target.sign?.(text) } };
}

function brokenRequests(target: Target): Case[] {
  const valid = () => wireOf(target, target.valid);
  const broken = (label: string, wire: () => Wire): Case => ({ kind: "broken", describe: () => label, wire });
  return [
    ...Object.entries(target.method === "GET" ? {} : BROKEN_BODIES).map(([name, body]) =>
      broken(`body: ${name}`, () => wireOf(target, target.valid, body)),
    ),
    ...BROKEN_QUERIES.map((query) =>
      broken(`query: ${query}`, () => ({ ...valid(), path: `${valid().path}&${query}` })),
    ),
    ...BROKEN_HEADERS.map((headers) =>
      broken(`headers: ${show(headers)}`, () => ({ ...valid(), headers: { ...valid().headers, ...headers } })),
    ),
  ];
}

function readingOf(target: Target, input: Input): unknown {
  try {
    return target.read ? target.read(input) : input;
  } catch (error) {
    return error;
  }
}

/** Every field with every spoiler, each in an otherwise valid request. */
export async function casesOf(target: Target, idIn: (table: string) => number): Promise<Case[]> {
  const cases = brokenRequests(target);
  for (const { path, forms, input, valid } of fieldsOf(target.schema, target.valid, idIn)) {
    const isJson = placeIn(target, String(path[0])) === "body" && !target.encoding;
    const isFreeText = forms.some(({ maxLength = 0 }) => maxLength >= 60);
    const seen = new Set<unknown>([JSON.stringify(readingOf(target, input))]);
    for (const value of await spoilersFor(forms, valid)) {
      const staysAsItIs = isJson || value === undefined || value instanceof File;
      const arriving = staysAsItIs ? value : Array.isArray(value) ? value.map(textOf) : textOf(value);
      const read = readingOf(target, withValue(input, path, arriving));
      const reading = value instanceof File ? value : JSON.stringify(read);
      const isHarmless = seen.has(reading) || (isFreeText && /^[\w :.+-]{1,30}$/.test(textOf(value)));
      seen.add(reading);
      cases.push({
        kind:
          read instanceof Error
            ? "thrown at"
            : read === undefined
              ? "refused"
              : isHarmless
                ? "harmless"
                : "let through",
        describe: () => `${path.join(".")} = ${show(value)}`,
        wire: () => wireOf(target, withValue(input, path, value)),
      });
    }
  }
  return cases;
}
