// The rules for payers and guardians. Their callers hold the club's "people" lock.
import type { IsoDate } from "@/lib/core/dates";
import { invalidField } from "@/lib/core/errors";
import { fullName } from "@/lib/core/format";
import type { Member } from "@/lib/core/generated/client";
import type { ClubContext } from "@/lib/core/tenancy";
import { isMinor, isUnderAge } from "./age";
import { refuseErased } from "./erased";
import { loadMember } from "./load-member";

export function activePaidFor({ db }: ClubContext, payerId: number): Promise<Member[]> {
  return db.member.findMany({ where: { payerId, status: "ACTIVE" }, orderBy: { id: "asc" } });
}

/** Paying is one step deep, so whose account is debited never depends on a chain. `memberId` is null for a new one. */
export async function checkPayer(context: ClubContext, memberId: number | null, payerId: number): Promise<void> {
  const payer = await loadMember(context, payerId);
  const name = fullName(payer);
  if (payerId === memberId) throw invalidField("payerId", "members.errors.ownPayer");
  if (payer.status !== "ACTIVE") throw invalidField("payerId", "members.errors.payerInactive", { name });
  if (payer.payerId !== null) throw invalidField("payerId", "members.errors.payerHasPayer", { name });
  const [paidFor] = memberId === null ? [] : await activePaidFor(context, memberId);
  if (paidFor) throw invalidField("payerId", "members.errors.paysForOthers", { name: fullName(paidFor) });
}

export async function checkGuardian(context: ClubContext, memberId: number | null, guardianId: number): Promise<void> {
  const guardian = await loadMember(context, guardianId);
  await refuseErased(context, guardianId);
  const name = fullName(guardian);
  if (guardianId === memberId) throw invalidField("guardianId", "members.errors.ownGuardian");
  if (isUnderAge(context, guardian)) {
    throw invalidField("guardianId", "members.errors.guardianMinor", { name });
  }
  for (let above = guardian; above.guardianId !== null; above = await loadMember(context, above.guardianId)) {
    if (above.guardianId === memberId) throw invalidField("guardianId", "members.errors.guardianCycle", { name });
  }
}

export async function checkBirthday(context: ClubContext, memberId: number | null, birthday: IsoDate): Promise<void> {
  if (birthday > context.today) throw invalidField("dateOfBirth", "members.errors.bornInFuture");
  if (memberId === null || !isMinor(birthday, context.today)) return;
  const ward = await context.db.member.findFirst({ where: { guardianId: memberId } });
  if (ward) throw invalidField("dateOfBirth", "members.errors.minorWithWard", { name: fullName(ward) });
}
