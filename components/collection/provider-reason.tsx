import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { callFailure } from "@/lib/core/call-failures";
import { finionReasonKey } from "@/lib/finion/reasons";
import { RETURN_CODES, type ReturnCode } from "@/lib/mandates/return-reasons";

interface Props {
  reason: string | null;
  returnCode?: ReturnCode | null;
}

/** A return's reason in plain words, followed by the provider's own. */
export function ProviderReason({ reason, returnCode }: Props): ReactNode {
  const t = useTranslations();
  const finionKey = finionReasonKey(reason?.split(" ")[0]);
  if (finionKey) return t(finionKey);
  const failure = reason && !returnCode && callFailure(reason);
  if (failure) return t(failure.key, failure.values);
  const code = returnCode ?? RETURN_CODES.find((known) => known === reason);
  // Finion adds codes such as DEBTOR_BLOCKED without notice.
  if (!code)
    return reason?.replace(/^[A-Z]+(_[A-Z]+)+$/, (name) => name[0] + name.slice(1).replaceAll("_", " ").toLowerCase());
  const words = t(`collection.returnCode.${code}`);
  return reason ? `${words} (${reason})` : words;
}
