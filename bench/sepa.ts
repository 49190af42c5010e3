import { deepStrictEqual, ok } from "node:assert";
import { progress } from "@/cli/bootstrap/output.mjs";
import { submissionOut } from "@/lib/collection/schemas";
import { systemCaller } from "@/lib/core/caller";
import { inClub } from "@/lib/core/tenancy";
import { CLUB_ID } from "./clubs/build";
import type { Site } from "./http/site";
import { measure, type Measurement } from "./measure";

export type SepaTrial = Measurement & { bytes: number };

async function ask({ url, apiHeaders: headers }: Site, path: string, body?: string): Promise<Response> {
  const response = await fetch(url + path, { method: body ? "POST" : "GET", headers, body });
  ok(response.ok, `${path} answered ${response.status}`);
  return response;
}

async function submitAndDownload(site: Site): Promise<string> {
  const { sepaExportIds } = submissionOut.parse(await (await ask(site, "/api/billing/submit", "{}")).json());
  return (await ask(site, `/api/billing/sepa-exports/${sepaExportIds[0]}/download`)).text();
}

/** For a club that has just been billed, so the database's statistics may lag behind, as in an automatic run. */
export async function timeSepaFile(site: Site): Promise<SepaTrial> {
  let file = "";
  const measurement = await measure(async () => (file = await submitAndDownload(site)), site.pid);
  const saved = await inClub(systemCaller(), CLUB_ID, async ({ db }) => [
    await db.collectionAttempt.count({ where: { collector: "SEPA_FILE" } }),
    await db.transaction.count({ where: { status: "SUBMITTED" } }),
  ]);
  deepStrictEqual([file.match(/<DrctDbtTxInf>/g)?.length, ...saved], [site.members, site.members, site.members]);
  progress(`Wrote and downloaded the SEPA file in ${measurement.seconds.toFixed(2)} s`);
  return { ...measurement, bytes: Buffer.byteLength(file) };
}
