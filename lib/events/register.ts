import { z } from "zod";
import { audit, facts } from "@/lib/core/audit";
import { now } from "@/lib/core/clock";
import { conflict, found, invalidField, notFound } from "@/lib/core/errors";
import { fullName } from "@/lib/core/format";
import type { Member } from "@/lib/core/generated/client";
import { lockClub } from "@/lib/core/locks";
import { toEuros, type Cents } from "@/lib/core/money";
import { clubOperation, requirePermission } from "@/lib/core/operation";
import type { ClubContext } from "@/lib/core/tenancy";
import { managesPlaces } from "@/lib/courses/staff";
import { wordingIn } from "@/lib/documents/wording";
import { refuseErased } from "@/lib/members/erased";
import { loadMember } from "@/lib/members/load-member";
import { requireOwnMember } from "@/lib/members/own-members";
import { creditActivity } from "@/lib/schedule/fees";
import { refusalToAnyone, refusalToMember } from "./eligibility";
import { registrationInput, registrationOut, unregistrationInput } from "./schemas";
import { confirm, moveUp } from "./seats";
import { cancellationDeadlineOf, describeRegistration, isFreeToCancel, loadEvent, seatsLeft } from "./stored";
import type { StoredEvent } from "./stored";
import { tell } from "./tell";

function memberMeant(context: ClubContext, memberId?: number): Promise<Member> {
  return memberId && managesPlaces(context) ? loadMember(context, memberId) : requireOwnMember(context, memberId);
}

async function lockPublished(context: ClubContext, id: number): Promise<StoredEvent> {
  await lockClub(context, "schedule");
  const event = await loadEvent(context, id);
  if (event.status !== "DRAFT") return event;
  throw managesPlaces(context) ? conflict("events.errors.notPublished") : notFound("events.errors.notFound");
}

async function checkAdmissible(context: ClubContext, event: StoredEvent, member: Member, price: Cents): Promise<void> {
  const refusal =
    refusalToAnyone(event) ??
    (managesPlaces(context)
      ? null
      : refusalToMember(context, event, { self: await requireOwnMember(context), member, price }));
  if (refusal) throw conflict(`events.errors.${refusal}`);
  await refuseErased(context, member.id);
  if (event.eventRegistrations.some(({ memberId }) => memberId === member.id))
    throw conflict("events.errors.alreadyRegistered", { name: fullName(member) });
}

export const registerForEvent = clubOperation({
  name: "events.register",
  summary: "Register a member, with guests",
  description: "A party that does not fit joins the waiting list. The fee is charged when the seats are confirmed.",
  route: { method: "POST", path: "/api/events/{id}/register", status: 201 },
  permission: "SELF_SERVICE",
  input: registrationInput,
  output: registrationOut,
  example: { id: 1, memberId: 1, guests: 0 },
  async run({ id, memberId, guests, price: shown }, context) {
    const member = await memberMeant(context, memberId);
    const event = await lockPublished(context, id);
    const price = event.fee + guests * event.guestFee;
    await checkAdmissible(context, event, member, price);
    const max = Math.min(event.maxGuests, (event.capacity ?? Infinity) - 1);
    if (guests > max) throw invalidField("guests", "events.errors.tooManyGuests", { max });
    if (shown !== undefined && shown !== price) throw conflict("events.errors.priceChanged");

    const agreed = { guests, price, vatRate: event.vatRate, freeUntil: cancellationDeadlineOf(event) };
    const waiting = await context.db.eventRegistration.create({
      data: { eventId: id, memberId: member.id, status: "WAITLISTED", registeredAt: now(), ...agreed },
    });
    const fits = 1 + guests <= seatsLeft(event);
    const registration = fits ? await confirm(context, event, waiting) : waiting;
    await tell(context, fits ? "confirmed" : "waitlisted", event, [registration]);
    await audit(context, {
      action: fits ? "events.registered" : "events.waitlisted",
      subjectId: id,
      memberId: member.id,
      changes: facts({ title: event.title, guests, price: toEuros(price) }),
    });
    const eventRegistrations = [...event.eventRegistrations, registration];
    return describeRegistration({ ...event, eventRegistrations }, registration, member);
  },
});

export const cancelEventRegistration = clubOperation({
  name: "events.unregister",
  summary: "Cancel a registration",
  description: "The fee is credited if this is in time or `byClub`. The waiting list moves up.",
  route: { method: "DELETE", path: "/api/events/{id}/register", status: 204 },
  permission: "SELF_SERVICE",
  input: unregistrationInput,
  output: z.void(),
  example: { id: 1, memberId: 1 },
  async run({ id, memberId, byClub, onlyIfFree }, context) {
    if (byClub) requirePermission(context, "PLACES_MANAGE");
    const member = await memberMeant(context, memberId);
    const event = await lockPublished(context, id);
    const registration = found(
      event.eventRegistrations.find((each) => each.memberId === member.id),
      "events.errors.notRegistered",
    );
    if (event.status === "CANCELLED") throw conflict("events.errors.cancelled");
    if (event.startsAt <= now() && !managesPlaces(context)) throw conflict("events.errors.started");
    const isFree = byClub || isFreeToCancel(event, registration);
    if (onlyIfFree && !isFree) throw conflict("events.errors.noLongerFree");

    const reason = wordingIn(context.club.locale).t("events.invoice.unregistered", { title: event.title });
    const credited = isFree ? await creditActivity(context, registration.transactionId, reason) : undefined;
    const ended = await context.db.eventRegistration.update({
      where: { id: registration.id },
      data: { status: "CANCELLED", cancelledAt: now() },
    });
    await tell(context, byClub ? "byClub" : "unregistered", event, [{ ...ended, credited }]);
    const changes = facts({ title: event.title, creditedAmount: credited ? toEuros(credited) : null });
    await audit(context, { action: "events.unregistered", subjectId: id, memberId: member.id, changes });
    await moveUp(context, id);
  },
});
