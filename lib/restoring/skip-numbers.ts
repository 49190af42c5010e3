import { z } from "zod";
import { audit, facts } from "@/lib/core/audit";
import { takeNumbers } from "@/lib/core/counters";
import { invalidField } from "@/lib/core/errors";
import { lockClub } from "@/lib/core/locks";
import { clubOperation } from "@/lib/core/operation";
import { nextInvoiceNumber, requirePause } from "./checklist";
import { skipNumbersInput } from "./schemas";

/** Catches a mistyped number. */
const LARGEST_GAP = 1_000_000;

export const skipLostNumbers = clubOperation({
  name: "restoring.skipNumbers",
  summary: "After a restore, leave out the invoice numbers that were used after the backup",
  description: "The gap is recorded, and cannot be closed again.",
  route: { method: "POST", path: "/api/restore/skip-numbers" },
  permission: "BILLING_RUN",
  input: skipNumbersInput,
  output: z.object({ nextInvoiceNumber: z.int() }),
  example: { lastUsed: 1200 },
  async run({ lastUsed }, context) {
    await lockClub(context, "books");
    await requirePause(context);
    const firstNumber = await nextInvoiceNumber(context);
    const count = lastUsed - firstNumber + 1;
    if (count < 1 || count > LARGEST_GAP) {
      const range = { from: String(firstNumber), to: String(firstNumber + LARGEST_GAP - 1) };
      throw invalidField("lastUsed", "restoring.errors.numberRange", range);
    }
    await takeNumbers(context, "transaction", count);
    const gap = { firstNumber, lastNumber: lastUsed };
    await context.db.numberGap.create({ data: gap });
    await audit(context, { action: "restoring.numbersSkipped", subjectId: context.club.id, changes: facts(gap) });
    return { nextInvoiceNumber: lastUsed + 1 };
  },
});
