import path from "node:path";
import type pg from "pg";
import type { PostgresAccess } from "@/cli/postgres";
import { OWNER } from "@/cli/postgres-cluster";
import { pool } from "@/lib/core/database";
import { CLUB_ID, MONTHS } from "./clubs/build";
import { asSuperuser } from "./databases";
import { timed } from "./measure";

/** What a billing run writes, in an order that the foreign keys allow, each with the column that names the invoice. */
const INVOICE_COLUMNS = {
  transactions: "id",
  transaction_lines: "transaction_id",
  charges: "transaction_id",
  ledger_entries: "transaction_id",
  audit_entries: "subject_id",
};
const TABLES = Object.keys(INVOICE_COLUMNS);

export type RowCounts = Record<string, number>;

/** On the server's disk, so that it outlives the copy of the club. */
async function fileFor(client: pg.Client, table: string): Promise<string> {
  const { rows } = await client.query<{ data_directory: string }>("SHOW data_directory");
  return client.escapeLiteral(path.join(rows[0]?.data_directory ?? "", `billed-${table}`));
}

/** Sets aside the rows that a run has added to the club's history, and counts them. */
export function saveBilledRows(server: PostgresAccess, members: number): Promise<RowCounts> {
  return asSuperuser(server, async (client) => {
    const counts: RowCounts = {};
    for (const [table, column] of Object.entries(INVOICE_COLUMNS)) {
      const added = `SELECT * FROM ${table} WHERE ${column} > ${members * MONTHS}`;
      counts[table] = (await client.query(`COPY (${added}) TO ${await fileFor(client, table)}`)).rowCount ?? 0;
    }
    return counts;
  });
}

/** Returns the seconds that the saved rows take, with the product's role and tenant isolation. */
export async function timeBareInsert(server: PostgresAccess): Promise<number> {
  await asSuperuser(server, async (client) => {
    await client.query(`CREATE SCHEMA staging AUTHORIZATION ${OWNER}`);
    for (const table of TABLES) {
      await client.query(`CREATE UNLOGGED TABLE staging.${table} (LIKE ${table})`);
      await client.query(`COPY staging.${table} FROM ${await fileFor(client, table)}`);
      await client.query(`ALTER TABLE staging.${table} OWNER TO ${OWNER}`);
      await client.query(`VACUUM ANALYZE staging.${table}`);
    }
    await client.query("CHECKPOINT");
  });
  const inserts = TABLES.map((table) => `INSERT INTO ${table} SELECT * FROM staging.${table}`);
  // Past Prisma, whose transactions have a time limit.
  return timed(() =>
    pool().query([`SELECT set_config('app.organization_id', '${CLUB_ID}', true)`, ...inserts].join(";")),
  );
}

export function countRows(server: PostgresAccess): Promise<RowCounts | undefined> {
  const counts = TABLES.map((table) => `(SELECT count(*)::integer FROM ${table}) AS ${table}`);
  return asSuperuser(server, async (client) => (await client.query<RowCounts>(`SELECT ${counts.join()}`)).rows[0]);
}
