import { z } from "zod";
import { conflict, found } from "@/lib/core/errors";
import { chunks } from "@/lib/core/lists";
import { clubProcess } from "@/lib/core/operation";
import { transact } from "@/lib/core/tenancy";
import { COLLECTOR_CAPABILITIES } from "@/lib/providers/capabilities";
import { OPEN_STATES } from "./attempt-rules";
import { connectToCash360 } from "./connections";
import { providerError } from "./provider-error";
import { resendInput } from "./provider-schemas";

const collector = "CASH360";

export const resendWebhooks = clubProcess({
  name: "collection.resendWebhooks",
  summary: "Have Cash360 send its news of one debit, or of all open ones, again",
  route: { method: "POST", path: "/api/collection/resend-webhooks" },
  permission: "BILLING_RUN",
  input: resendInput,
  output: z.object({ requested: z.int() }),
  example: { attemptId: 1 },
  async run({ attemptId }, scope) {
    const attempts = await transact(scope, async ({ db, club }) =>
      attemptId
        ? [found(await db.collectionAttempt.findUnique({ where: { id: attemptId, collector } }))]
        : db.collectionAttempt.findMany({
            where: { organizationId: club.id, collector, state: { in: OPEN_STATES } },
            orderBy: { id: "asc" },
          }),
    );
    const { adapter } = await connectToCash360(scope);
    const providerIds = attempts.flatMap(({ providerId }) => providerId ?? []);
    if (attempts.length > 0 && providerIds.length === 0) throw conflict("collection.errors.noProviderId");
    for (const batch of chunks(providerIds, COLLECTOR_CAPABILITIES[collector].batchSize)) {
      const answer = await adapter.resendWebhooks(batch);
      if (answer.kind !== "done") throw providerError(answer);
    }
    return { requested: providerIds.length };
  },
});
