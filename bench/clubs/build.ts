import { readFile } from "node:fs/promises";
import type pg from "pg";
import type { PostgresAccess } from "@/cli/postgres";
import { createPlan } from "@/lib/catalog/write-plans";
import { systemCaller } from "@/lib/core/caller";
import { dateOf, dateParts } from "@/lib/core/dates";
import { encrypt } from "@/lib/core/secrets";
import { acrossTenants, inClub } from "@/lib/core/tenancy";
import { publishHomepage } from "@/lib/homepage/publishing";
import { addRoles, claimAccount } from "@/lib/identity/accounts";
import { hashPassword } from "@/lib/identity/passwords";
import { createOrganization } from "@/lib/organizations/write-organizations";
import { asSuperuser } from "../databases";
import { FIRST_NAMES, SURNAMES } from "./names";

/** Each club has a database to itself. */
export const CLUB_ID = 1;
/** Of history. Each gave every member an invoice, and the invoices' ids count from 1. */
export const MONTHS = 12;
export const ADMIN = { email: "admin@example.org", password: "only for the benchmark" };

const LARGE_TABLES =
  "transactions transaction_lines charges collection_attempts ledger_entries audit_entries check_ins";

/** Building an index at the end is many times quicker than growing it. */
async function withoutIndexes(client: pg.Client, fill: () => Promise<void>): Promise<void> {
  const { rows } = await client.query<{ drop: string; create: string }>(
    `SELECT CASE WHEN contype = 'x' THEN format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname)
                 ELSE format('DROP INDEX %s', indexrelid::regclass) END AS drop,
            CASE WHEN contype = 'x'
                 THEN format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(c.oid))
                 ELSE pg_get_indexdef(indexrelid) END AS create
     FROM pg_index LEFT JOIN pg_constraint c ON conindid = indexrelid AND conrelid = indrelid
     WHERE indrelid = ANY($1::regclass[]) AND (contype IS NULL OR contype = 'x')`,
    [LARGE_TABLES.split(" ")],
  );
  for (const { drop } of rows) await client.query(drop);
  await fill();
  for (const { create } of rows) await client.query(create);
}

async function addAdmin(): Promise<void> {
  const passwordHash = await hashPassword(ADMIN.password);
  await acrossTenants("platform", async (db) => {
    const user = await claimAccount(db, { email: ADMIN.email, firstName: "Alex", lastName: "Beispiel" }, passwordHash);
    await addRoles(db, CLUB_ID, user.id, ["CLUB_ADMIN"]);
  });
}

export async function foundClub(): Promise<number> {
  const club = { name: "Benchmark club", street: "Zum Sportfeld 1", postCode: "60435", city: "Frankfurt am Main" };
  return (await createOrganization(systemCaller(), club)).id;
}

/** Fills the empty database that the product is configured for. The history is written past the triggers. */
export async function buildClub(server: PostgresAccess, members: number): Promise<void> {
  const caller = systemCaller(await foundClub());
  const plan = await createPlan(caller, { name: "Fitness", price: 49.9, billingCycle: "MONTHLY", anchor: "CALENDAR" });
  await publishHomepage(caller, {});
  await addAdmin();
  const { year, month } = dateParts(await inClub(caller, CLUB_ID, async ({ today }) => today));
  const months = [1 - MONTHS, 0, 1].map((offset) => dateOf(year, month + offset, 1));

  await asSuperuser(server, async (client) => {
    await client.query(`SET session_replication_role = replica; SET app.organization_id = ${CLUB_ID}; SET jit = off;
                        SET work_mem = '128MB'; SET maintenance_work_mem = '512MB'`);
    await client.query(
      `CREATE TEMPORARY TABLE given AS
       SELECT $1::integer AS members, $2::integer AS plan_id, $3::text[] AS first_names, $4::text[] AS surnames,
              $5::text AS iban_encrypted, $6::date AS first_month, $7::date AS last_month, $8::date AS next_month`,
      [members, plan.id, FIRST_NAMES, SURNAMES, encrypt("DE89370400440532013000"), ...months],
    );
    await client.query("ANALYZE given");
    await withoutIndexes(client, async () => {
      for (const file of ["people.sql", "books.sql"]) {
        await client.query(await readFile(new URL(file, import.meta.url), "utf8"));
        await client.query("ANALYZE members");
      }
    });
    await client.query(
      `INSERT INTO change_stamps (table_name) SELECT tgrelid::regclass FROM pg_trigger WHERE tgname = 'renew_stamp'`,
    );
    await client.query("VACUUM ANALYZE");
  });
}
