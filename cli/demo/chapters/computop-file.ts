import { buffer } from "node:stream/consumers";
import { createOneOffCharge } from "@/lib/billing/one-off";
import { refreshAttempts } from "@/lib/collection/refresh-attempts";
import { readComputopBatchResponse } from "@/lib/computop/batch-response";
import { makeComputopBatch } from "@/lib/computop/make-batch";
import { downloadComputopBatch } from "@/lib/computop/read-batches";
import { updateSettings } from "@/lib/organizations/settings";
import { MERCHANT_ID } from "../sandboxes";
import { systemScope, takeSingle, type Story } from "../story";

const HIKERS = 3;

async function handOver(story: Story, id: number): Promise<void> {
  const { logins, sandboxes } = story;
  const { body } = await downloadComputopBatch(logins.treasurer, { id });
  const sent = (await buffer(body as AsyncIterable<Uint8Array>)).toString("latin1");
  const response = sandboxes.COMPUTOP.merchant(MERCHANT_ID).answerBatch(sent);
  await readComputopBatchResponse(logins.treasurer, { id, file: new File([Buffer.from(response, "latin1")], "P.dat") });
  await refreshAttempts(await systemScope(story), "COMPUTOP", { method: "DIRECT_DEBIT" });
}

/** Right after the last run, when nothing else is open, the fees of a hike go to Computop in a batch file. */
export function computopFile(story: Story): void {
  const { calendar, logins } = story;
  calendar.on(calendar.lastBillingDay, async () => {
    for (let count = 0; count < HIKERS; count++) {
      const lines = [{ description: "Wanderwochenende im Taunus", price: 48, vatRate: 0 }];
      await createOneOffCharge(logins.reception, { memberId: takeSingle(story, ["adults"]).memberId, lines });
    }
    await updateSettings(logins.admin, { collector: "COMPUTOP" });
    const { id, handOverOn } = await makeComputopBatch(logins.treasurer, { method: "DIRECT_DEBIT" });
    await updateSettings(logins.admin, { collector: "CASH360" });
    calendar.on(handOverOn, () => handOver(story, id));
  });
}
