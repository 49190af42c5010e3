// What a place costs a member: nothing with the right plan, else a punch, else the price.
import { ageOn, fromDbDate } from "@/lib/core/dates";
import { conflict } from "@/lib/core/errors";
import { fullName } from "@/lib/core/format";
import type { Course, CoursePayment, Member } from "@/lib/core/generated/client";
import { share, type Cents } from "@/lib/core/money";
import type { ClubContext } from "@/lib/core/tenancy";
import { accessBlockOf } from "@/lib/dunning/access-block";
import { isUnderAge } from "@/lib/members/age";
import { requireOwnMember } from "@/lib/members/own-members";
import { usablePass } from "@/lib/passes/punches";
import { isFree, loadCover } from "./cover";
import { datesWanted, isPaid, seatOf, type Roster, type SeatedDate } from "./roster";
import { seriesStarts } from "./series";
import { managesPlaces } from "./staff";
import { storedSlots } from "./timetable";

export interface Offer {
  payment: CoursePayment;
  priceCents: Cents;
  pricedDates: number;
  dates: SeatedDate[];
}

function checkAge({ ageMin, ageMax }: Course, member: Member, { day }: SeatedDate): void {
  if (!member.dateOfBirth) return;
  const age = ageOn(fromDbDate(member.dateOfBirth), day);
  if (ageMin !== null && age < ageMin) throw conflict("courses.errors.tooYoung", { age: ageMin });
  if (ageMax !== null && age > ageMax) throw conflict("courses.errors.tooOld", { age: ageMax });
}

/** A course fee is for all the dates of the series; a late start pays for those that are left. */
function priceOf({ club }: ClubContext, course: Course, price: Cents, dates: number): Cents {
  if (course.priceUnit === "DATE") return price * dates;
  const [first, last] = [fromDbDate(course.startDate), fromDbDate(course.plannedThrough)];
  const all = Math.max(dates, seriesStarts(club.timezone, storedSlots.parse(course.slots), first, last).length);
  return share(price, dates, all);
}

async function checkMayOrder(context: ClubContext, member: Member): Promise<void> {
  const self = await requireOwnMember(context);
  if (isUnderAge(context, self)) throw conflict("courses.errors.minor");
  if (member.payerId !== null && member.payerId !== self.id) throw conflict("courses.errors.paidByAnother");
}

export async function offerFor(
  context: ClubContext,
  roster: Roster,
  member: Member,
  dateId: number | null,
): Promise<Offer> {
  const { course } = roster;
  const name = fullName(member);
  if (member.status !== "ACTIVE") throw conflict("courses.errors.inactive", { name });
  const dates = datesWanted(roster, member.id, dateId);
  const [first] = dates;
  if (!first) throw conflict("courses.errors.nothingAhead");
  checkAge(course, member, first);

  const unpaid = dates.filter((date) => !isPaid(seatOf(date, member.id)));
  const atNoCost = { priceCents: 0, pricedDates: 0, dates };
  if (unpaid.length === 0) return { ...atNoCost, payment: "PREPAID" };

  const cover = await loadCover(context, course, [member.id]);
  const included = dates.filter(({ day }) => cover.includes(member.id, day));
  if (isFree(course)) {
    if (included.length === 0) throw conflict("courses.errors.inactive", { name });
    return { ...atNoCost, payment: "FREE", dates: included };
  }
  const { blocked } = await accessBlockOf(context, member.id);
  if (included.length > 0 && !blocked) return { ...atNoCost, payment: "PLAN", dates: included };

  const hasPunch = course.punchCard && (await usablePass(context, member.id, "COURSE", first.day)) !== null;
  if (hasPunch && dateId) return { ...atNoCost, payment: "PUNCH" };

  const isStaff = managesPlaces(context);
  if (blocked && (!isStaff || course.priceCents === null)) throw conflict("courses.errors.blocked");
  if (course.priceCents === null) {
    if (hasPunch) throw conflict("courses.errors.singleDatesOnly");
    throw conflict(course.punchCard ? "courses.errors.noPunch" : "courses.errors.notIncluded", { name });
  }
  const isFee = course.priceUnit === "COURSE";
  if (isFee && dateId && !isStaff) throw conflict("courses.errors.wholeCourseOnly");
  if (!dateId && !course.endDate) throw conflict("courses.errors.singleDatesOnly");
  if (!isStaff) await checkMayOrder(context, member);
  return {
    payment: isFee && !dateId ? "COURSE_FEE" : "PER_DATE",
    priceCents: priceOf(context, course, course.priceCents, unpaid.length),
    pricedDates: unpaid.length,
    dates,
  };
}
