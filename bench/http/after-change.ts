import { systemCaller } from "@/lib/core/caller";
import { inClub } from "@/lib/core/tenancy";
import { CLUB_ID } from "../clubs/build";
import { median } from "../measure";
import { timeCall } from "./load";
import { SCENARIOS, type ScenarioName } from "./scenarios";
import type { Site } from "./site";

const SAMPLES = 5;
/** Each renews a table's stamp, as any change to that table does. */
const CHANGES = {
  nothing: "SELECT",
  "a member": "UPDATE members SET notes = 'Changed' WHERE id = 1",
  "a contract": "UPDATE contracts SET status = status WHERE id = 1",
  "an invoice": "UPDATE transactions SET status = status WHERE id = 1",
};
const CASES: [ScenarioName, keyof typeof CHANGES][] = [
  ["dashboard", "nothing"],
  ["dashboard", "a member"],
  ["dashboard", "a contract"],
  ["dashboard", "an invoice"],
  ["transaction list", "nothing"],
  ["transaction list", "an invoice"],
];

/**
 * These pages keep their totals until a table changes. Returns the milliseconds that the first visitor afterwards
 * waits, by case. The product must be configured for the site's database.
 */
export async function timeAfterChanges(site: Site): Promise<Map<string, number>> {
  const medians = new Map<string, number>();
  for (const [page, changed] of CASES) {
    const times: number[] = [];
    // Otherwise the first sample would pay for the last case's change.
    await timeCall(site, SCENARIOS[page](site));
    while (times.length < SAMPLES) {
      await inClub(systemCaller(), CLUB_ID, ({ db }) => db.$executeRawUnsafe(CHANGES[changed]));
      times.push(await timeCall(site, SCENARIOS[page](site)));
    }
    medians.set(`${page}, ${changed} changed`, median(times));
  }
  return medians;
}
