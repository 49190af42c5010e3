// Making the sample club takes a minute, so a run makes it once, and whoever needs it gets a copy.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";
import { expect } from "@playwright/test";
import { tryLock } from "@/cli/bootstrap/lock.mjs";
import { signalIfAlive } from "@/cli/bootstrap/processes.mjs";
import { freePort } from "@/cli/ports";
import { launch, startInstallation, temporaryFolder } from "./installation";

/** For `test.setTimeout` wherever the club is asked for: it may have to be made first. */
export const SEEDING_TIMEOUT_MS = 600_000;

/** global-setup.ts makes and removes the folder. */
function shared(name: string) {
  return path.join(process.env.SAMPLE_CLUB_FOLDER!, name);
}

/** The first start is killed on the way, so that the one seeding also shows that the demo recovers. */
async function seed(DATA_DIR: string) {
  await rm(DATA_DIR, { recursive: true, force: true, maxRetries: 10 });
  await mkdir(DATA_DIR);
  const { child, printed, exitCode } = launch(["demo", "--no-build"], { DATA_DIR, PORT: String(await freePort()) });
  try {
    await expect.poll(() => printed.all, { timeout: 180_000, intervals: [100] }).toContain("month 2 of 12");
  } finally {
    signalIfAlive(-child.pid!, "SIGKILL");
    await exitCode;
  }
  const demo = await startInstallation({ DATA_DIR }, "demo");
  expect(await demo.stop()).toBe(0);
  return demo.output();
}

/** A data folder for `startInstallation({ DATA_DIR }, "demo")`, which the caller may change and must remove. */
export async function copySampleClub() {
  const lock = await tryLock(shared("lock"), Infinity);
  try {
    if (!existsSync(shared("output"))) await writeFile(shared("output"), await seed(shared("data")));
  } finally {
    lock.release?.();
  }
  const dataDir = await temporaryFolder();
  // As root, PostgreSQL's files belong to another user, whom only `cp` keeps.
  await promisify(execFile)("cp", ["-a", `${shared("data")}/.`, dataDir]);
  return { dataDir, outputOfSeeding: await readFile(shared("output"), "utf8") };
}

export function loginIn(output: string, title: string) {
  const [, email, password] = new RegExp(`^  ${title} +(\\S+@\\S+) +(\\S+)$`, "m").exec(output)!;
  return { email: email!, password: password! };
}
