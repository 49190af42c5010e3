import type { IsoDate } from "@/lib/core/dates";
import type { Member } from "@/lib/core/generated/client";
import { mayBeMinor } from "@/lib/members/age";

/** The portal's rule, for work that has no login: who has come of age is on their own. */
export function isWard({ guardianId, dateOfBirth }: Member, today: IsoDate): boolean {
  return guardianId !== null && mayBeMinor(dateOfBirth, today);
}
