import pg from "pg";
import type { PostgresAccess } from "@/cli/postgres";
import { OWNER } from "@/cli/postgres-cluster";
import { config, configure } from "@/lib/core/config";
import { closeDatabase } from "@/lib/core/database";
import { migrate } from "@/lib/core/migrate";

/** The databases that trials write to. There are two, so that both clubs can be served at once. */
export const SCRATCH = ["trial", "second_trial"] as const;
export type Scratch = (typeof SCRATCH)[number];

async function connected<Result>(url: string, work: (client: pg.Client) => Promise<Result>): Promise<Result> {
  const client = new pg.Client(url);
  await client.connect();
  return work(client).finally(() => client.end());
}

function urlOf(server: string, database: string): string {
  const url = new URL(server);
  url.pathname = database;
  return url.href;
}

/** In the database that the product is configured for. */
export function asSuperuser<Result>(
  server: PostgresAccess,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  return connected(urlOf(server.superuserUrl, new URL(config().DATABASE_URL ?? "").pathname), work);
}

/** Runs statements about whole databases, and returns how many rows they gave. */
export async function administer(server: PostgresAccess, ...statements: string[]): Promise<number> {
  await closeDatabase();
  return connected(urlOf(server.superuserUrl, "postgres"), async (client) => {
    let rows = 0;
    for (const statement of statements) rows += (await client.query(statement)).rowCount ?? 0;
    return rows;
  });
}

export function dropSql(database: string): string {
  return `DROP DATABASE IF EXISTS ${database} WITH (FORCE)`;
}

/** Points the product at the database. */
export async function openDatabase(server: PostgresAccess, database: string): Promise<void> {
  await closeDatabase();
  configure({ DATABASE_URL: urlOf(server.url, database) });
  await migrate();
}

/** Empty, or a copy of the template. Copying by file ends with a checkpoint, so none is pending. */
export async function openFreshDatabase(server: PostgresAccess, name: string, template = "template1"): Promise<void> {
  const create = `CREATE DATABASE ${name} TEMPLATE ${template} OWNER ${OWNER} STRATEGY FILE_COPY`;
  await administer(server, dropSql(name), create);
  await openDatabase(server, name);
}
