import { execFileSync } from "node:child_process";
import { rm } from "node:fs/promises";
import { BIN, temporaryFolder } from "./installation";

export default async function prepareRun() {
  // Once for the whole run, so that editing a page meanwhile does not make a test wait for another build.
  execFileSync(process.execPath, [BIN, "build"], { stdio: "inherit" });
  const folder = (process.env.SAMPLE_CLUB_FOLDER = await temporaryFolder());
  return () => rm(folder, { recursive: true, force: true, maxRetries: 10 });
}
