// What a door says. Anyone may be looking at a device, so it learns the first name and no more.
import { readerLocale } from "@/lib/core/caller";
import { formatDate, fullName } from "@/lib/core/format";
import type { ClubScope } from "@/lib/core/tenancy";
import { translator } from "@/lib/core/translate";
import type { Refusal } from "./decide";
import type { CheckInResult } from "./schemas";

export function naming(
  { caller }: ClubScope,
  member: { id: number; firstName: string; lastName: string } | null,
): Pick<CheckInResult, "firstName" | "memberId" | "memberName" | "homeClubName"> {
  const shown = caller.kind === "device" ? null : member;
  return {
    firstName: member?.firstName ?? null,
    memberId: shown?.id ?? null,
    memberName: shown && fullName(shown),
    homeClubName: null,
  };
}

export function explain(scope: ClubScope, { reason, date, detail }: Refusal): string {
  const locale = readerLocale(scope);
  const t = translator(locale);
  if (scope.caller.kind === "device" && reason === "PAYMENT_OVERDUE") return t("checkin.answers.seeReception");
  // A door speaks to the member; staff read about them.
  const texts = scope.caller.kind === "user" ? "staffRefusals" : "refusals";
  return t(`checkin.${texts}.${reason}`, { detail: date ? formatDate(date, locale) : detail || "none" });
}
