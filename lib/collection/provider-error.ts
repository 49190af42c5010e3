import { AppError, conflict } from "@/lib/core/errors";

export function providerError({ kind, reason }: { kind: "refused" | "unanswered"; reason: string }): AppError {
  return kind === "refused"
    ? conflict("collection.errors.refused", { failure: reason })
    : new AppError("PROVIDER_ERROR", { key: "collection.errors.noAnswer", values: { failure: reason } });
}
