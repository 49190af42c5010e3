import { MONTHS } from "../clubs/build";
import { searchFor } from "../clubs/names";
import { nextBillingDay } from "../clubs/provide";
import { whole } from "../measure";
import type { Site } from "./site";

export interface Call {
  path: string;
  headers?: Record<string, string>;
  /** Makes it a POST. */
  body?: string;
  /** The reply must be 200 and contain this. */
  expected: string;
}

export type Scenario = (site: Site) => Call;

function inGerman(value: number): string {
  return whole(value).replaceAll(",", ".");
}

export const SCENARIOS = {
  "empty route": () => ({ path: "/api/ping", expected: "{}" }),
  "cached homepage": ({ slug }) => ({ path: `/p/${slug}`, expected: "Benchmark club" }),
  "member by id": ({ apiHeaders: headers, nextMember }) => {
    const id = nextMember();
    return { path: `/api/members/${id}`, headers, expected: `"member${id}@example.org"` };
  },
  "member search": ({ apiHeaders: headers, nextMember }) => {
    const query = searchFor(nextMember());
    const path = `/api/members/search?query=${encodeURIComponent(query)}`;
    return { path, headers, expected: `"${query.split(" ")[0]}"` };
  },
  "member page": ({ pageHeaders: headers, nextMember }) => {
    const id = nextMember();
    return { path: `/admin/members/${id}`, headers, expected: `member${id}@example.org` };
  },
  "transaction list": ({ pageHeaders: headers, members }) => ({
    path: "/admin/transactions",
    headers,
    expected: inGerman(members * MONTHS),
  }),
  dashboard: ({ pageHeaders: headers, members }) => ({ path: "/admin", headers, expected: `>${inGerman(members)}<` }),
  "check-in": ({ apiHeaders: headers, nextMember }) => ({
    path: "/api/checkin",
    headers,
    body: JSON.stringify({ method: "MANUAL", memberId: nextMember() }),
    expected: '"granted":true',
  }),
} satisfies Record<string, Scenario>;

export type ScenarioName = keyof typeof SCENARIOS;

export async function billingRun({ apiHeaders: headers, members }: Site): Promise<Call> {
  const body = JSON.stringify({ through: await nextBillingDay() });
  return { path: "/api/billing/trigger", headers, body, expected: `"transactionsCreated":${members},` };
}
