// Derived from lib/operations.ts: a new list fails here until crowded-club.ts fills it or NOT_FILLED says why not.
import pg from "pg";
import { beforeAll, expect, test, vi } from "vitest";
import { allOperations } from "@/lib/api/all-operations";
import { jsonSchemaOf } from "@/lib/api/openapi-schemas";
import { invoke, type AnyOperation } from "@/lib/core/operation";
import { MAX_PAGE_SIZE } from "@/lib/core/paging";
import { crowdClub, type CrowdedClub } from "@/test/support/crowded-club";
import { idFieldsOf, type Input } from "@/test/support/operation-requests";

const BY_MONTH = "a row per month, however many members there are";

/** Lists that are no longer in the larger club. Their queries are compared all the same. */
const NOT_FILLED: Record<string, string> = {
  "cashForecast.months": BY_MONTH,
  "churn.months": BY_MONTH,
  "cohorts.months": BY_MONTH,
  "courseUtilisation.byMonth": BY_MONTH,
  "membership.months": BY_MONTH,
  "revenue.byMonth": BY_MONTH,
  "communications.listSystemTemplates": "the product's own templates",
  "federation.count": "a row per year of birth, from one grouping statement",
  "portal.payableInvoices": "empty without a Computop connection; its rows come from one statement",
  "provisioning.listTemplates": "the product's own templates",
  "resources.slots": "the hours of one day",
  "sepa.preview": "a row per block of the next file, which is one here",
};

/** None is a list: each is one thing with a few parts. */
const NOT_CALLED: Record<string, string> = {
  "auth.invitation": "needs the token from a mail",
  "collection.lookUpConsumers": "asks Cash360",
  "joining.link": "needs the token from a mail",
};

/** The preview of a write enters each club, as the write will. It takes at most so many queries for each. */
const QUERIES_PER_CLUB: Record<string, number> = { "groups.planCopies": 4 };

/** Lists, and every other read with a list in it. */
const reads = allOperations.filter(
  ({ spec }) =>
    spec.route.method === "GET" &&
    !spec.route.download &&
    JSON.stringify(jsonSchemaOf(spec.output, "output")).includes('"array"'),
);
const called = reads.filter(({ spec }) => !(spec.name in NOT_CALLED));

async function inputFor(club: CrowdedClub, operation: AnyOperation): Promise<Input> {
  const { name, example, input: schema } = operation.spec;
  const { required = [] } = jsonSchemaOf(schema, "input");
  const input = Object.fromEntries(required.map((field) => [field, (example as Input)[field]]));
  for (const { path, table } of idFieldsOf(operation)) if (path[0] in input) input[path[0]] = await club.idIn(table!);
  return { ...input, size: MAX_PAGE_SIZE, entityId: club.id, ...club.inputs[name] };
}

async function measure(club: CrowdedClub, operation: AnyOperation) {
  const { name, permission } = operation.spec;
  const caller = permission === "SELF_SERVICE" ? club.self : name.startsWith("auth.") ? club.admin : club.operator;
  const input = await inputFor(club, operation);
  const query = vi.spyOn(pg.Client.prototype, "query");
  try {
    const result = (await invoke(operation, caller, input)) as Input;
    const rows = result.content ?? result;
    return { queries: query.mock.calls.length, rows: Array.isArray(rows) ? rows.length : null };
  } catch (error) {
    return { queries: 0, rows: null, error };
  } finally {
    query.mockRestore();
  }
}

const measured = new Map(called.map(({ spec }) => [spec.name, [] as Awaited<ReturnType<typeof measure>>[]]));

beforeAll(async () => {
  for (const rounds of [1, 2] as const) {
    const club = await crowdClub(rounds);
    for (const operation of called) measured.get(operation.spec.name)!.push(await measure(club, operation));
  }
}, 180_000);

test.each([...measured])("%s makes no more queries for more rows", (name, [few, more]) => {
  expect(few.error ?? more.error).toBeUndefined();
  const isFilled = few.rows === null || (few.rows > 0 && more.rows! > few.rows);
  expect(isFilled, `${few.rows} rows, then ${more.rows}`).toBe(!(name in NOT_FILLED));
  expect(more.queries).toBeLessThanOrEqual(few.queries + (QUERIES_PER_CLUB[name] ?? 0));
});

test("queries are seen, and every exception is still needed", () => {
  const growing = [...measured].filter(([, [few, more]]) => more.queries > few.queries).map(([name]) => name);
  expect(growing).toEqual(expect.arrayContaining(Object.keys(QUERIES_PER_CLUB)));
  const names = reads.map(({ spec }) => spec.name);
  expect(names).toEqual(expect.arrayContaining(Object.keys({ ...NOT_FILLED, ...NOT_CALLED })));
});
