import type { LogEntry } from "./schemas";

/** A scanner cannot tell what it has read, so for an unknown code QR is only the default. */
export function loggedMethod({ method, reason }: Pick<LogEntry, "method" | "reason">): LogEntry["method"] | "UNKNOWN" {
  return method === "QR" && reason === "UNKNOWN_CREDENTIAL" ? "UNKNOWN" : method;
}
