import { createOneOffCharge } from "@/lib/billing/one-off";
import { refreshAttempts } from "@/lib/collection/refresh-attempts";
import { submitForCollection } from "@/lib/collection/submit";
import { addDays } from "@/lib/core/dates";
import { syncChargebacks } from "@/lib/finion/chargebacks";
import { connectFinion } from "@/lib/finion/connection";
import { saveFinionConnection } from "@/lib/finion/settings";
import { takeInPayment } from "@/lib/finion/take-in-payment";
import { updateSettings } from "@/lib/organizations/settings";
import type { SandboxAccount, SandboxClaim } from "@/sandbox/finion";
import { FINION_CONTRACT } from "../sandboxes";
import { systemScope, takeSingle, type Story } from "../story";

const CAMPERS = 6;

async function askFinion(story: Story): Promise<void> {
  const scope = await systemScope(story);
  await refreshAttempts(scope, "FINION", {});
}

async function collectCampFees(story: Story, account: SandboxAccount): Promise<void> {
  const { logins, sandboxes, secrets } = story;
  const { apiKey, webhookSecret } = secrets;
  const connection = { ...FINION_CONTRACT, baseUrl: sandboxes.FINION.baseUrl, apiKey, webhookSecret };
  const { webhookUrl } = await saveFinionConnection(logins.admin, connection);
  account.setWebhookUrl(webhookUrl as string);

  for (let count = 0; count < CAMPERS; count++) {
    const lines = [{ description: "Trainingslager Volleyball", price: 85, vatRate: 0 }];
    await createOneOffCharge(logins.reception, { memberId: takeSingle(story, ["adults"]).memberId, lines });
  }
  await updateSettings(logins.admin, { collector: "FINION" });
  await submitForCollection(logins.treasurer, {});
  await updateSettings(logins.admin, { collector: "CASH360" });

  // Finion rejects only this once, so the remedy on the attention list works.
  const { iban } = account.claims()[0] as SandboxClaim;
  account.rejectClaimsOf(iban, {});
  sandboxes.FINION.process();
  account.rejectClaimsOf(iban, null);
  await askFinion(story);
}

/** Nothing in it names a member or an invoice, so it waits for a person. */
async function receiveTransfer(story: Story, account: SandboxAccount): Promise<void> {
  const reference = account.receiveMemberPayment({
    amount: 85,
    issuerName: "Gisela Beispiel",
    issuerIban: "DE02120300000000202051",
    remittanceInfo: "Volleyball-Lager für mein Enkelkind",
  });
  const scope = await systemScope(story);
  await takeInPayment(scope, await connectFinion(scope), reference);
}

/** Right after the last run, when nothing else is open, the club tries Finion Capital on the fees of a camp. */
export function finion(story: Story): void {
  const { calendar, logins, sandboxes, secrets } = story;
  const account = sandboxes.FINION.account(secrets.apiKey);
  calendar.on(calendar.lastBillingDay, () => collectCampFees(story, account));
  calendar.on(addDays(calendar.today, -1), async () => {
    sandboxes.FINION.advance();
    await askFinion(story);
  });
  calendar.on(calendar.today, () => {
    account.chargeBack((account.claims().at(-1) as SandboxClaim).debtClaimReference);
    return syncChargebacks(logins.treasurer, {});
  });
  calendar.on(calendar.today, () => receiveTransfer(story, account));
}
