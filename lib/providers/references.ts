import type { Collector } from "@/lib/core/generated/enums";
import { transIdOf } from "./computop/references";
import { claimReference } from "./finion/references";

interface Sent {
  collector: Collector;
  reference: number;
  batchReference: string | null;
  providerId: string | null;
}

/** What staff search for in the provider's portal or on the bank's statement. */
export function providerReferenceOf({ collector, reference, batchReference, providerId }: Sent): string {
  if (collector === "FINION" && batchReference) return claimReference({ batchReference, reference });
  if (collector === "COMPUTOP" && batchReference) return transIdOf({ batchReference, reference });
  return (collector === "SEPA_FILE" && providerId) || String(reference);
}
