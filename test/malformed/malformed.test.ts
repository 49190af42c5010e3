// Sends every route requests that are valid but for one field, and fails on any that the product did not expect.
import dns, { lookup } from "node:dns/promises";
import { syncBuiltinESMExports } from "node:module";
import fc from "fast-check";
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { hostCookie } from "@/app/_lib/cookie-names";
import { allOperations } from "@/lib/api/all-operations";
import { now, setClock } from "@/lib/core/clock";
import { configure } from "@/lib/core/config";
import { log } from "@/lib/core/log";
import { startApi, type TestApi } from "@/test/support/api";
import { queryAsSuperuser } from "@/test/support/database";
import { routeFileFor, routeFiles } from "@/test/support/route-files";
import { takeSnapshot } from "@/test/support/snapshot";
import { casesOf, wireOf, type Case, type Target, type Wire } from "./cases";
import { clubToSpoil, SECRET, type ClubToSpoil } from "./club";
import { serveAsNext } from "./next-request";
import { operationTarget, waysTo } from "./operation-targets";
import { otherTargets } from "./other-targets";

vi.mock("next/headers", async () => (await import("./next-request")).nextHeaders);

const { MALFORMED = "1", MALFORMED_SEED = "1", MALFORMED_ROUTES = "" } = process.env;
const SCALE = MALFORMED === "all" ? Infinity : Number(MALFORMED);
/** Per route. What the schema lets through reaches the database, and so gets most of the time. */
const SAMPLE: Record<Case["kind"], number> = { "thrown at": 5, "let through": 3, refused: 1, broken: 1, harmless: 0 };

let api: TestApi;
let club: ClubToSpoil;
let targets: Target[];
let rollBack: () => Promise<void>;
let startedAt: Date;
let unexpected: string[] = [];

const routeOf = ({ method, path }: Target) => `${method} ${path}`;
const isSignedIn = ({ headers = {} }: Target) =>
  "x-upload" in headers || ("authorization" in headers && !headers.authorization.endsWith(SECRET));

beforeAll(async () => {
  api = await startApi(serveAsNext);
  // The outbound client looks up every host that is not listed, so only this test's server can be reached.
  configure({ OUTBOUND_ALLOW: new URL(api.url).host, CRON_SECRET: SECRET, METRICS_TOKEN: SECRET });
  vi.spyOn(dns, "lookup").mockRejectedValue(new Error("no other host in this test"));
  syncBuiltinESMExports();
  expect(vi.isMockFunction(lookup)).toBe(true);
  // A broken constraint is logged like a 500, but answered as a lost race with 409.
  vi.spyOn(log, "error").mockImplementation((details: unknown, message?: unknown) => {
    if (message === "unexpected error") unexpected.push(String((details as { err: Error }).err.stack).slice(0, 700));
  });

  club = await clubToSpoil(api);
  const ways = allOperations.flatMap((operation) =>
    waysTo(operation).map((way) => operationTarget(operation, way, club, api)),
  );
  targets = [...(await Promise.all(ways)), ...(await otherTargets(club, api))];
  startedAt = now();
  rollBack = await takeSnapshot();
});
// However long the run, no token expires.
beforeEach(() => setClock(startedAt));
afterAll(async () => {
  await api.close();
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

async function send({ method }: Target, { path, headers, body }: Wire) {
  unexpected = [];
  const response = await fetch(api.url + path, { method, headers, body, redirect: "manual" }).catch(
    (error: Error) => new Response(`no reply: ${error.cause ?? error}`, { status: 500 }),
  );
  const [{ status }, text] = [response, await response.text()];
  const fault = status === 500 || unexpected.length > 0 ? `${status} ${unexpected[0] ?? text.slice(0, 300)}` : null;
  // Also rate limits and failed sign-ins, which would keep later requests from getting anywhere.
  if (method !== "GET" || status === 429) await rollBack();
  return { status, fault };
}

function sampleOf(cases: Case[], index: number): Case[] {
  return Object.entries(SAMPLE).flatMap(([kind, size]) => {
    const ofKind = cases.filter((each) => each.kind === kind);
    const length = SCALE === Infinity ? SCALE : Math.ceil(size * SCALE);
    if (length >= ofKind.length) return ofKind;
    const picks = fc.uniqueArray(fc.nat(ofKind.length - 1), { minLength: length, maxLength: length });
    const [places] = fc.sample(fc.noBias(picks), { seed: Number(MALFORMED_SEED) * 10_000 + index, numRuns: 1 });
    return places.map((place) => ofKind[place]);
  });
}

function uncovered(by: Target[]): string[] {
  const covered = new Set(by.map(({ method, path }) => `${method} ${routeFileFor(path)?.template}`));
  return routeFiles()
    .flatMap(({ methods, template }) => (methods.length > 0 ? methods : ["?"]).map((method) => `${method} ${template}`))
    .filter((route) => !covered.has(route));
}

async function faultsOf(target: Target, cases: Case[], statuses: Record<number, number> = {}): Promise<string[]> {
  const faults: string[] = [];
  const unspoilt = { describe: () => "nothing spoilt", wire: () => wireOf(target, target.valid) };
  for (const each of [unspoilt, ...cases]) {
    const { status, fault } = await send(target, each.wire());
    // Spoiling a request that is turned away at the door would prove nothing.
    const isShutOut = each === unspoilt && isSignedIn(target) && [307, 401].includes(status);
    if (fault || isShutOut) faults.push(`${routeOf(target)}, ${each.describe()}: ${fault ?? status}`);
    statuses[status] = (statuses[status] ?? 0) + 1;
  }
  return faults;
}

test("every method of every route file has a target", () => {
  expect(uncovered(targets)).toEqual([]);
  expect(uncovered(targets.filter(({ path }) => path !== "/api/ping"))).toEqual(["GET /api/ping"]);
});

test("a planted fault is found: a column that takes less than its schema", async () => {
  const target = targets.find((each) => routeOf(each) === "POST /api/tags")!;
  const cases = (await casesOf(target, club.knownId)).filter(({ kind }) => kind === "let through");
  await queryAsSuperuser({ text: "ALTER TABLE tags ADD CONSTRAINT planted CHECK (name NOT LIKE '😀%')" });
  onTestFinished(async () => void (await queryAsSuperuser({ text: "ALTER TABLE tags DROP CONSTRAINT planted" })));
  expect(await faultsOf(target, cases)).toEqual([expect.stringMatching(/^POST \/api\/tags, name = '😀.*: 500 /)]);
});

test("a malformed callback address, in the query or the cookie, is ignored", async () => {
  const headers = { cookie: `${hostCookie("callback")}=x; ${club.browser.cookie.replace(/\S*callback=\S*/g, "")}` };
  const { status, body } = await api.call("GET", "/api/auth/session?callbackUrl=x", { headers });
  expect([status, body]).toEqual([200, expect.objectContaining({ expires: expect.any(String) })]);
});

test(
  "no malformed request ends in an unexpected error",
  { timeout: Math.min(900_000 * Math.max(SCALE, 1), 2 ** 30) },
  async () => {
    const faults: string[] = [];
    const tally = { targets: 0, cases: 0, statuses: {} };
    for (const [index, target] of targets.entries()) {
      if (!new RegExp(MALFORMED_ROUTES).test(routeOf(target))) continue;
      const cases = await casesOf(target, club.knownId);
      faults.push(...(await faultsOf(target, sampleOf(cases, index), tally.statuses)));
      tally.targets++;
      tally.cases += cases.length;
    }
    console.info(`Malformed input, seed ${MALFORMED_SEED}: ${JSON.stringify(tally)}`);
    expect(tally.targets).toBeGreaterThan(0);
    expect(faults).toEqual([]);
  },
);
