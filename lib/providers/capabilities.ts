// How the ways to collect money differ.
import type { AttemptMethod, Collector, MandateType } from "@/lib/core/generated/enums";

interface Capabilities {
  /** Whether a submission hands it anything. */
  debits: boolean;
  /** Whether a provider holds the debits, and so can be asked about them or told to stop them. */
  isRemote: boolean;
  /** Payers or debits in one call. */
  batchSize: number;
  refusedMandateTypes: readonly MandateType[];
  methods: readonly AttemptMethod[];
  /** Whether the payer hears of a debit at this provider only from us. */
  needsAnnouncing?: true;
  /** Returns come in a list of their own or from staff, while an inquiry goes on saying that the debit was collected. */
  listsReturns?: true;
  /** Its operator can void a claim, and so means the invoice too. */
  voidsClaims?: true;
}

// No provider has a field for the scheme, and a B2B mandate does not authorise a CORE debit.
const PROVIDER = { debits: true, isRemote: true, refusedMandateTypes: ["B2B"], methods: ["DIRECT_DEBIT"] } as const;

export const COLLECTOR_CAPABILITIES: Record<Collector, Capabilities> = {
  MANUAL: { debits: false, isRemote: false, batchSize: 0, refusedMandateTypes: [], methods: [] },
  SEPA_FILE: { debits: true, isRemote: false, batchSize: 0, refusedMandateTypes: [], methods: ["DIRECT_DEBIT"] },
  CASH360: { ...PROVIDER, batchSize: 100, voidsClaims: true },
  FINION: { ...PROVIDER, batchSize: 1000, needsAnnouncing: true, listsReturns: true },
  COMPUTOP: {
    ...PROVIDER,
    batchSize: 20,
    needsAnnouncing: true,
    listsReturns: true,
    methods: ["DIRECT_DEBIT", "CARD", "AFTERPAY"],
  },
};
