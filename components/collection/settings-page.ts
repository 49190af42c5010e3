import type { Collector } from "@/lib/core/generated/enums";
import { COLLECTOR_CAPABILITIES } from "@/lib/providers/capabilities";

/** Where a collector is set up. */
export function settingsPageOf(collector: Collector | null): string {
  const isProvider = collector !== null && COLLECTOR_CAPABILITIES[collector].isRemote;
  return `/admin/settings/${isProvider ? collector.toLowerCase() : "billing"}`;
}
