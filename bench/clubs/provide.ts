import { deepStrictEqual } from "node:assert";
import { progress } from "@/cli/bootstrap/output.mjs";
import type { PostgresAccess } from "@/cli/postgres";
import { verifyBooks } from "@/lib/billing/verify";
import { systemCaller } from "@/lib/core/caller";
import { SetupError } from "@/lib/core/config";
import { dateOf, dateParts, fromDbDate, type IsoDate } from "@/lib/core/dates";
import { inClub } from "@/lib/core/tenancy";
import { updateSettings } from "@/lib/organizations/settings";
import { administer, dropSql, openDatabase, openFreshDatabase, type Scratch } from "../databases";
import { whole } from "../measure";
import { buildClub, CLUB_ID } from "./build";

const DRAFT = "draft";
/** The same statements write every club, so checking the small ones is enough. */
const MAX_VERIFIED_MEMBERS = 10_000;
const CREDITOR = { iban: "DE02120300000000202051", creditorId: "DE98ZZZ09999999999" };

/** The members of the small club and of the large one. */
export function sizesOf({ members }: { members: number }): [number, number] {
  return [Math.round(members / 10), members];
}

/** Billing through this day gives each contract one invoice. */
export async function nextBillingDay(): Promise<IsoDate> {
  const { year, month } = dateParts(await inClub(systemCaller(), CLUB_ID, async ({ today }) => today));
  return dateOf(year, month + 1, 1);
}

/** A kept club is out of date once the month has ended, or a migration that it has applied has changed. */
async function isKept(server: PostgresAccess, database: string): Promise<boolean> {
  if (!(await administer(server, `SELECT FROM pg_database WHERE datname = '${database}'`))) return false;
  try {
    await openDatabase(server, database);
  } catch (error) {
    if (error instanceof SetupError) return false;
    throw error;
  }
  const item = await inClub(systemCaller(), CLUB_ID, ({ db }) => db.contractItem.findFirstOrThrow());
  return fromDbDate(item.nextBillingOn) === (await nextBillingDay());
}

export async function provideClub(server: PostgresAccess, members: number): Promise<void> {
  const database = `club_${members}`;
  if (await isKept(server, database)) return;
  progress(`Building a club of ${whole(members)} members with a year of transactions and visits`);
  await administer(server, dropSql(database));
  await openFreshDatabase(server, DRAFT);
  await buildClub(server, members);
  if (members <= MAX_VERIFIED_MEMBERS) deepStrictEqual(await inClub(systemCaller(), CLUB_ID, verifyBooks), []);
  await administer(server, `ALTER DATABASE ${DRAFT} RENAME TO ${database}`);
}

/** Points the product at a fresh copy of the club, since measuring writes visits and invoices. */
export function openCopyOfClub(server: PostgresAccess, members: number, name: Scratch = "trial"): Promise<void> {
  return openFreshDatabase(server, name, `club_${members}`);
}

export async function collectThrough(collector: "SEPA_FILE" | "CASH360"): Promise<void> {
  await updateSettings(systemCaller(CLUB_ID), { collector, creditor: CREDITOR });
}
