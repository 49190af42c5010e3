import { providerError } from "@/lib/collection/provider-error";
import { audit, facts } from "@/lib/core/audit";
import { invalidField } from "@/lib/core/errors";
import { bytesOf } from "@/lib/core/files";
import type { CollectionAttempt } from "@/lib/core/generated/client";
import { clubProcess } from "@/lib/core/operation";
import { transact } from "@/lib/core/tenancy";
import { readBatchResponse, type BatchResult } from "@/lib/providers/computop/batch";
import { worded } from "@/lib/providers/computop/reasons";
import { entriesOf, lookUp, recordVerdicts, wasCarriedOut, type Entry, type Verdict } from "./batch-outcomes";
import { connectComputop, type Paygate } from "./connection";
import { transIdOfAttempt } from "./payments";
import { describeBatchFile, loadBatchFile } from "./read-batches";
import { batchOut, responseInput, RESPONSE_MEGABYTES } from "./schemas";

/** A file that was handed over twice may be refused the second time, so a refusal is checked before it counts. */
async function verdictOn(
  paygate: Paygate,
  attempt: CollectionAttempt,
  { result, reason }: BatchResult,
): Promise<Verdict> {
  if (result !== "failure") return { attemptId: attempt.id, problem: null };
  const answer = await lookUp(paygate, attempt);
  if (answer.kind === "unanswered") throw providerError(answer);
  return {
    attemptId: attempt.id,
    problem: wasCarriedOut(attempt, answer) ? null : (reason ?? worded(paygate, "recordRefused")),
  };
}

function match(entries: Entry[], results: BatchResult[]): [Entry, BatchResult][] {
  const byTransId = new Map(entries.map((entry) => [transIdOfAttempt(entry.attempt), entry]));
  const seen = new Set<string>();
  return results.map((result, index) => {
    const entry = byTransId.get(result.transId);
    const actions = entry?.attempt.method === "AFTERPAY" ? ["Capture"] : ["Sale", "Authorize"];
    const position = index + 1;
    if (entry?.amount !== result.amount || !actions.includes(result.action))
      throw invalidField("file", "computop.errors.otherFile", { position });
    if (seen.has(result.transId)) throw invalidField("file", "computop.errors.twice", { position });
    seen.add(result.transId);
    return [entry, result];
  });
}

export const readComputopBatchResponse = clubProcess({
  name: "computop.readBatchResponse",
  summary: "Read Computop's response to a batch file",
  description:
    "Safe to repeat. A refused debit fails its invoice; an accepted one is booked once an inquiry confirms it.",
  route: { method: "POST", path: "/api/computop/batches/{id}/response", uploadMegabytes: RESPONSE_MEGABYTES },
  permission: "BILLING_RUN",
  input: responseInput,
  output: batchOut,
  example: {
    id: 1,
    file: new File(["HEAD,ExampleClub,20270105,1.1.1\r\nFOOT,0,0\r\n"], "P20270105ExampleClub001.dat"),
  },
  async run({ id, file }, scope) {
    const { fileName } = await transact(scope, (context) => loadBatchFile(context, id));
    const paygate = await connectComputop(scope);
    const response = readBatchResponse(paygate, await bytesOf(file));
    if (response.kind === "refused")
      throw invalidField("file", "computop.errors.unreadable", { reason: response.reason });
    const verdicts: Verdict[] = [];
    for (const [entry, result] of match(await transact(scope, (context) => entriesOf(context, id)), response.results))
      if (!entry.isAnswered) verdicts.push(await verdictOn(paygate, entry.attempt, result));
    return transact(scope, async (context) => {
      const count = await recordVerdicts(context, id, verdicts);
      const changes = facts({ fileName, count });
      if (count > 0) await audit(context, { action: "computop.batchAnswered", subjectId: id, changes });
      return describeBatchFile(context, id);
    });
  },
});
