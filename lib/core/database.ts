import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { config, SetupError } from "./config";
import { Prisma, PrismaClient } from "./generated/client";
import { log } from "./log";
import { statementName } from "./prepared";

export { Prisma };
export type Db = Prisma.TransactionClient;

/** Stands in when DATABASE_URL names a role that row-level security would not bind. */
export const RESTRICTED_ROLE = "membership_one_app";

export function databaseUrl(): string {
  const url = config().DATABASE_URL;
  if (!url) throw new SetupError("DATABASE_URL is not set. Start the product with the membership-one command.");
  return url;
}

export async function prepareConnection(client: pg.ClientBase): Promise<void> {
  // JIT compilation costs more than it saves on our set-based statements.
  // The TCP settings free the locks of a machine that has vanished after a minute, instead of two hours.
  await client.query(
    `SELECT set_config('TimeZone', 'UTC', false), set_config('jit', 'off', false),
            set_config('tcp_keepalives_idle', '30', false), set_config('tcp_keepalives_interval', '10', false),
            set_config('tcp_keepalives_count', '3', false), set_config('tcp_user_timeout', '60000', false),
            CASE WHEN rolsuper OR rolbypassrls THEN set_config('role', $1, false) END
     FROM pg_roles WHERE rolname = current_user`,
    [RESTRICTED_ROLE],
  );
}

interface Connections {
  pool: pg.Pool;
  prisma: PrismaClient;
}

// On globalThis because Next.js loads this module once per bundle, and all of them should share one pool.
const shared = globalThis as { membershipOneDatabase?: Connections };

function connect(): Connections {
  const pool = new pg.Pool({
    connectionString: databaseUrl(),
    max: 12,
    onConnect: prepareConnection,
    keepAlive: true,
    keepAliveInitialDelayMillis: 30_000,
  });
  const report = (err: Error): void => log.warn({ err }, "database connection lost");
  pool.on("error", report).on("connect", (client) => client.on("error", report));
  const transactionOptions = { maxWait: 30_000, timeout: 120_000 };
  const adapter = new PrismaPg(pool, { statementNameGenerator: statementName });
  return { pool, prisma: new PrismaClient({ adapter, transactionOptions }) };
}

export function pool(): pg.Pool {
  return (shared.membershipOneDatabase ??= connect()).pool;
}

/** Bound to no club, so it sees the installation's own tables and no club's rows. */
export function database(): PrismaClient {
  return (shared.membershipOneDatabase ??= connect()).prisma;
}

export async function closeDatabase(): Promise<void> {
  const open = shared.membershipOneDatabase;
  shared.membershipOneDatabase = undefined;
  await open?.prisma.$disconnect();
  await open?.pool.end();
}
