import { readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { config, SetupError } from "@/lib/core/config";
import { newToken } from "@/lib/core/secrets";
import { progress } from "../bootstrap/output.mjs";
import { queryBeforeMigrating } from "../external-database";
import { newPasswords, type Passwords } from "./logins";

export interface Secrets {
  apiKey: string;
  webhookSecret: string;
  passwords: Passwords;
}

export interface DemoState extends Secrets {
  clubId: number;
}

/** A table that exists only while the sample club is being made. */
const UNFINISHED = "unfinished_demo";

function stateFile(): string {
  return path.join(config().DATA_DIR, "demo.json");
}

export function newSecrets(): Secrets {
  return { apiKey: "demo", webhookSecret: newToken(), passwords: newPasswords() };
}

/** Only for a database that is marked as the demo's. The books are permanent, so half a year cannot be deleted by row. */
export async function discardUnfinishedSeeding(): Promise<void> {
  const found = await queryBeforeMigrating(`SELECT FROM pg_tables WHERE tablename = '${UNFINISHED}'`);
  if (found.length === 0) return;
  progress("The last start was interrupted; making the sample club anew");
  await queryBeforeMigrating("DROP SCHEMA IF EXISTS public, graphile_worker CASCADE; CREATE SCHEMA public");
}

/** The state counts only once `work` has ended and everything is on disk. */
export async function recordSeeding(work: () => Promise<DemoState>): Promise<void> {
  await queryBeforeMigrating(`CREATE TABLE public.${UNFINISHED} ()`);
  await writeFile(stateFile(), JSON.stringify(await work()), { mode: 0o600, flush: true });
  await queryBeforeMigrating(`DROP TABLE public.${UNFINISHED}`);
}

export async function readState(): Promise<DemoState> {
  try {
    return JSON.parse(await readFile(stateFile(), "utf8")) as DemoState;
  } catch {
    throw new SetupError(
      `${stateFile()} is missing or damaged. After a restore, copy it from the old folder. Otherwise start the demo with an empty folder and database.`,
    );
  }
}
