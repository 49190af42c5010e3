import { rm } from "node:fs/promises";
import { config } from "@/lib/core/config";
import { acrossTenants } from "@/lib/core/tenancy";
import { homepageUrl } from "@/lib/homepage/site";
import { progress } from "../bootstrap/output.mjs";
import { onShutdown } from "../shutdown";
import { AIDOO_KEY, startAidooStudio, studioFile } from "./aidoo-studio";
import { withHastyCommits } from "./hasty-commits";
import { describeLogins } from "./logins";
import { servePayNow } from "./pay-now";
import { closeSandboxes, emptySandboxes, followSandboxes, startSandboxes } from "./sandboxes";
import { seed } from "./seed";
import { newSecrets, readState, recordSeeding, type DemoState } from "./state";

async function makeSampleClub(): Promise<DemoState> {
  await emptySandboxes();
  await rm(studioFile(), { force: true });
  const secrets = newSecrets();
  const sandboxes = await startSandboxes(secrets);
  try {
    return { ...secrets, clubId: await withHastyCommits(() => seed(sandboxes, secrets, progress)) };
  } finally {
    await closeSandboxes(sandboxes);
  }
}

function ownAddress(): URL {
  const { HOST, PORT } = config();
  const host = ["0.0.0.0", "::"].includes(HOST) ? "127.0.0.1" : HOST;
  return new URL(`http://${host.includes(":") ? `[${host}]` : host}:${PORT}`);
}

async function slugOf(id: number): Promise<string> {
  return (await acrossTenants("platform", (db) => db.organization.findUniqueOrThrow({ where: { id } }))).slug;
}

/** Makes the sample club if there is none, starts its sandboxes, and returns the lines that tell people how to get in. */
export async function startDemo(): Promise<string[]> {
  if ((await acrossTenants("platform", (db) => db.organization.count())) === 0) await recordSeeding(makeSampleClub);
  const state = await readState();
  // A login holds only at the address that people use. The sandboxes call the one that the server listens on.
  const { APP_URL } = config();
  const sandboxes = await startSandboxes(state, ownAddress());
  onShutdown(() => closeSandboxes(sandboxes));
  await followSandboxes(state.clubId, state, sandboxes);
  const payNow = await servePayNow(sandboxes.CASH360, state.apiKey);
  onShutdown(async () => payNow.close());
  const aidoo = await startAidooStudio(ownAddress());
  onShutdown(() => aidoo.close());

  return [
    "The club and its people are made up. Sign in with one of these addresses and its password:",
    ...describeLogins(state.passwords),
    "",
    `Join online at ${homepageUrl(await slugOf(state.clubId))}. Mails wait in the outbox; the system admin can open their links.`,
    "",
    `The Cash360 sandbox (API key "${state.apiKey}") pays each debit on its collection date. To have it pay now:`,
    `  curl ${payNow.url} -H 'Content-Type: application/json' -d '{}'`,
    "",
    `The member has an invoice to pay by card or AfterPay at ${APP_URL}/portal. Computop's page lists test cards.`,
    `  Computop sandbox ${sandboxes.COMPUTOP.baseUrl}, Finion Capital sandbox ${sandboxes.FINION.baseUrl}`,
    "",
    `The Aidoo sandbox has a made-up studio. To move it over, connect it at ${APP_URL}/admin/imports/aidoo:`,
    `  address ${aidoo.baseUrl}, key "${AIDOO_KEY}"`,
  ];
}
