// The rules that bind members who book for themselves, and not staff.
import type { z } from "zod";
import { now } from "@/lib/core/clock";
import { addDays, dateIn, toDbDate, type IsoDate } from "@/lib/core/dates";
import { conflict, found, invalidField } from "@/lib/core/errors";
import { fullName } from "@/lib/core/format";
import type { Member, Resource } from "@/lib/core/generated/client";
import type { ClubContext } from "@/lib/core/tenancy";
import { accessBlockOf } from "@/lib/dunning/access-block";
import { isUnderAge } from "@/lib/members/age";
import { refuseErased } from "@/lib/members/erased";
import { loadMember } from "@/lib/members/load-member";
import { requireOwnMember } from "@/lib/members/own-members";
import { runningOn } from "@/lib/members/running-contracts";
import type { PricedSpan } from "./place";
import { hoursOf } from "./read-resources";
import type { offerInput } from "./schemas";
import { priceOf, readSpan } from "./terms";
import { minutesIn, openSpans, slotsIn, type Span } from "./times";
import { loadUsage, obstacleTo, refusal } from "./usage";

export const BOOKABLE = { status: "ACTIVE", bookable: true } as const;

export async function loadBookable({ db }: ClubContext, id: number): Promise<Resource> {
  return found(await db.resource.findFirst({ where: { id, ...BOOKABLE } }), "bookings.errors.resourceNotFound");
}

export function lastBookableDay({ today }: ClubContext, resource: Resource): IsoDate {
  return addDays(today, resource.bookingWindowDays);
}

export function actsAsStaff({ permissions }: ClubContext, memberId?: number | null): memberId is number {
  return Boolean(memberId) && permissions.includes("PLACES_MANAGE");
}

export function memberFor(context: ClubContext, memberId?: number | null): Promise<Member> {
  return actsAsStaff(context, memberId) ? loadMember(context, memberId) : requireOwnMember(context, memberId);
}

async function checkTime(context: ClubContext, resource: Resource, span: Span, day: IsoDate): Promise<void> {
  const { slotMinutes, maxDurationMinutes } = resource;
  if (span.startsAt < now()) throw invalidField("startsAt", "bookings.errors.past");
  const last = lastBookableDay(context, resource);
  if (day > last) throw conflict("bookings.errors.beyondWindow", { date: last });
  if (maxDurationMinutes && minutesIn(span) > maxDurationMinutes) {
    throw conflict("bookings.errors.tooLong", { minutes: maxDurationMinutes });
  }
  const obstacle = obstacleTo(await loadUsage(context, [resource], span), resource, span);
  if (obstacle) throw refusal(context, resource, span, obstacle);
  const slots = slotsIn(openSpans(context.club.timezone, hoursOf(resource), day), slotMinutes);
  for (const edge of ["startsAt", "endsAt"] as const) {
    if (!slots.some((slot) => +slot[edge] === +span[edge])) {
      throw invalidField(edge, "bookings.errors.offGrid", { minutes: slotMinutes });
    }
  }
}

async function checkMember(context: ClubContext, resource: Resource, member: Member, day: IsoDate): Promise<void> {
  const { db } = context;
  const [memberId, name] = [member.id, fullName(member)];
  await refuseErased(context, memberId);
  if (member.status !== "ACTIVE") throw conflict("bookings.errors.inactive", { name });
  const running = { memberId, ...runningOn(day), startDate: { lte: toDbDate(day) } };
  if (!resource.openToAll && (await db.contract.count({ where: running })) === 0) {
    throw conflict("bookings.errors.noContract", { name, date: day });
  }
  if ((await accessBlockOf(context, memberId)).blocked) throw conflict("bookings.errors.blocked", { name });
  const count = resource.maxOpenBookings;
  const open = { memberId, resourceId: resource.id, status: "CONFIRMED", endsAt: { gt: now() } } as const;
  if (count && (await db.booking.count({ where: open })) >= count) throw conflict("bookings.errors.tooMany", { count });
}

/** Nobody runs up costs as a minor, or for a payer who is not asked. */
async function checkPayer(context: ClubContext, { payerId }: Member): Promise<void> {
  const self = await requireOwnMember(context);
  if (isUnderAge(context, self)) throw conflict("bookings.errors.minor");
  if (payerId !== null && payerId !== self.id) throw conflict("bookings.errors.paidByAnother");
}

export async function checkWish(
  context: ClubContext,
  wish: z.output<typeof offerInput>,
): Promise<{ resource: Resource; member: Member; date: PricedSpan }> {
  const member = await memberFor(context, wish.memberId);
  const resource = await loadBookable(context, wish.resourceId);
  const span = readSpan(context, wish, resource.slotMinutes);
  const day = dateIn(context.club.timezone, span.startsAt);
  await checkTime(context, resource, span, day);
  await checkMember(context, resource, member, day);
  const priceCents = priceOf(resource, span);
  if (priceCents > 0 && !actsAsStaff(context, wish.memberId)) await checkPayer(context, member);
  return { resource, member, date: { ...span, priceCents } };
}
