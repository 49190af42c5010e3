// Asks Paygate about a batch file that has no response, before it is booked or discarded.
import { providerError } from "@/lib/collection/provider-error";
import { markNotSent } from "@/lib/collection/sepa/outcomes";
import { IN_FILE } from "@/lib/collection/sepa/save-debits";
import { audit, facts } from "@/lib/core/audit";
import { conflict, invalidField } from "@/lib/core/errors";
import { lockClub } from "@/lib/core/locks";
import { clubProcess } from "@/lib/core/operation";
import { transact, type ClubScope } from "@/lib/core/tenancy";
import type { Unanswered } from "@/lib/providers/collector";
import { worded } from "@/lib/providers/computop/reasons";
import { dropFile, entriesOf, lookUp, recordVerdicts, wasCarriedOut, type Verdict } from "./batch-outcomes";
import { connectComputop } from "./connection";
import { describeBatchFile, loadBatchFile } from "./read-batches";
import { batchOut, discardBatchInput } from "./schemas";

/** After this many records that Paygate does not have, the file is taken not to have arrived. */
const MAX_MISSES = 10;

/** Finds the records that Paygate has carried out or declined. */
async function traceBatch(scope: ClubScope, id: number): Promise<Unanswered | null> {
  const paygate = await connectComputop(scope);
  const verdicts: Verdict[] = [];
  let misses = 0;
  let silence: Unanswered | null = null;
  const entries = await transact(scope, (context) => entriesOf(context, id));
  const hadArrived = entries.some(({ isAnswered }) => isAnswered);
  for (const { attempt, isAnswered } of entries) {
    if (isAnswered) continue;
    const answer = await lookUp(paygate, attempt);
    if (answer.kind === "unanswered") silence = answer;
    if (wasCarriedOut(attempt, answer)) verdicts.push({ attemptId: attempt.id, problem: null });
    // A declined debit, too, proves that the file has arrived.
    else if (answer.kind === "found" && attempt.method === "DIRECT_DEBIT")
      verdicts.push({ attemptId: attempt.id, problem: worded(paygate, "declined") });
    else if (silence || (!hadArrived && verdicts.length === 0 && ++misses >= MAX_MISSES)) break;
  }
  if (verdicts.length > 0) await transact(scope, (context) => recordVerdicts(context, id, verdicts));
  return silence;
}

/** So that payments are booked even if nobody reads the response in. */
export async function traceBatches(scope: ClubScope): Promise<void> {
  const where = { status: "CREATED", downloadedAt: { not: null } } as const;
  for (const { id } of await transact(scope, ({ db }) => db.computopBatch.findMany({ where })))
    await traceBatch(scope, id);
}

export const discardComputopBatch = clubProcess({
  name: "computop.discardBatch",
  summary: "Discard a batch file that Computop does not have",
  description: "Its invoices can be collected anew. After a download, `notAtComputop` is needed, and Paygate is asked.",
  route: { method: "POST", path: "/api/computop/batches/{id}/discard" },
  permission: "BILLING_RUN",
  input: discardBatchInput,
  output: batchOut,
  example: { id: 1 },
  async run({ id, notAtComputop }, scope) {
    const { downloadedAt, fileId } = await transact(scope, (context) => loadBatchFile(context, id));
    const silence = downloadedAt && fileId !== null && notAtComputop && (await traceBatch(scope, id));
    if (silence) throw providerError(silence);
    return transact(scope, async (context) => {
      await lockClub(context, "books");
      const batch = await loadBatchFile(context, id);
      if (batch.fileId === null) throw conflict("computop.errors.fileGone");
      if (batch.downloadedAt && !notAtComputop)
        throw invalidField("notAtComputop", "computop.errors.confirmNotAtComputop");
      await dropFile(context, batch, "DISCARDED");
      const unsent = (await entriesOf(context, id)).filter(
        ({ attempt }) => attempt.state === "ACCEPTED" && attempt.providerStatus === IN_FILE,
      );
      await markNotSent(
        context,
        unsent.map(({ attempt }) => attempt.id),
      );
      await audit(context, {
        action: "computop.batchDiscarded",
        subjectId: id,
        changes: facts({ fileName: batch.fileName }),
      });
      return describeBatchFile(context, id);
    });
  },
});
