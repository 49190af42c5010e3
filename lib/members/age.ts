import { ageOn, fromDbDate, type IsoDate } from "@/lib/core/dates";

const AGE_OF_MAJORITY = 18;

export function isMinor(dateOfBirth: IsoDate | null, today: IsoDate): boolean {
  return dateOfBirth !== null && ageOn(dateOfBirth, today) < AGE_OF_MAJORITY;
}

/** For a guardian's ward, who counts as a child while the date of birth is unknown. */
export function mayBeMinor(dateOfBirth: Date | null, today: IsoDate): boolean {
  return !dateOfBirth || isMinor(fromDbDate(dateOfBirth), today);
}

export function isUnderAge({ today }: { today: IsoDate }, { dateOfBirth }: { dateOfBirth: Date | null }): boolean {
  return isMinor(fromDbDate(dateOfBirth), today);
}
