import { audit, facts } from "@/lib/core/audit";
import { conflict } from "@/lib/core/errors";
import { lockClub } from "@/lib/core/locks";
import { clubProcess } from "@/lib/core/operation";
import { transact } from "@/lib/core/tenancy";
import { catchUpHorizon, requirePause } from "./checklist";
import { compareWithProviders } from "./compare";
import { holdOpenInvoices, holdPossibleRetries, payersInDoubt, watchLaterInvoices } from "./hold-invoices";
import { resumedOut, resumeInput } from "./schemas";

export const resumeAfterRestore = clubProcess({
  name: "restoring.resume",
  summary: "End the pause after a restore",
  description:
    "Compares once more first. The open invoices of a payer with an unmatched debit stay paused in any case. " +
    "COLLECT is refused while Cash360 cannot be asked.",
  route: { method: "POST", path: "/api/restore/resume" },
  permission: "BILLING_RUN",
  input: resumeInput,
  output: resumedOut,
  example: { openInvoices: "HOLD", confirmed: true },
  async run({ openInvoices, unmatchedSeen }, scope) {
    const { adopted, unmatched, problem } = await compareWithProviders(scope);
    if (problem && openInvoices === "COLLECT") throw conflict("restoring.errors.notCompared", { failure: problem });
    if (unmatched.length > unmatchedSeen) throw conflict("restoring.errors.unmatched", { count: unmatched.length });
    return transact(scope, async (context) => {
      const { db, club } = context;
      await lockClub(context, "books");
      const pause = await requirePause(context);
      if (await db.sepaBatch.count({ where: { status: "CREATED" } })) throw conflict("restoring.errors.filesWaiting");
      const doubtful = await payersInDoubt(context, pause, unmatched);
      const held = await holdOpenInvoices(context, openInvoices === "HOLD" ? null : doubtful);
      await holdPossibleRetries(context, pause, unmatched);
      await watchLaterInvoices(context, await catchUpHorizon(context), doubtful, unmatched);
      await db.restorePause.deleteMany();
      const changes = facts({ adopted, unmatched: unmatched.length, held });
      await audit(context, { action: "restoring.resumed", subjectId: club.id, changes });
      return { held };
    });
  },
});
