import { closeDatabase, pool } from "@/lib/core/database";

/**
 * The work's commits do not wait for the disk. Only for work that is thrown away unless an ordinary commit follows,
 * which saves all before it.
 */
export async function withHastyCommits<Result>(work: () => Promise<Result>): Promise<Result> {
  await closeDatabase();
  // If this fails, so does the connection's next statement, which reports it.
  pool().on("connect", (client) => void client.query("SET synchronous_commit = off").catch(() => undefined));
  try {
    return await work();
  } finally {
    await closeDatabase();
  }
}
