// The host's part in a visit by a sister club's member.
import { readerLocale } from "@/lib/core/caller";
import { MINUTE, now } from "@/lib/core/clock";
import { dateIn } from "@/lib/core/dates";
import { fullName } from "@/lib/core/format";
import { timeIn } from "@/lib/core/local-time";
import { transact, type ClubContext, type ClubScope } from "@/lib/core/tenancy";
import { translator } from "@/lib/core/translate";
import { explain } from "./answers";
import { closingAfter } from "./closing";
import { hostRefusal, type DoorFacts, type Refusal } from "./decide";
import { endVisit } from "./end-visit";
import { tellHome, vouchFor, type Guest, type Holder } from "./home-club";
import { takeTurn, type Door } from "./load-facts";
import { auditOverride, logTry } from "./log-try";
import { insideNow } from "./occupancy";
import type { CheckInRequest, CheckInResult, CheckOutResult } from "./schemas";
import { readAccessSettings } from "./settings";

function namingGuest(
  { caller }: ClubScope,
  guest: Guest,
): Pick<CheckInResult, "firstName" | "memberId" | "memberName" | "homeClubName"> {
  const shown = caller.kind === "device" ? null : guest;
  const homeClubName = shown?.clubName ?? null;
  return { firstName: guest.firstName, memberId: null, memberName: shown && fullName(shown), homeClubName };
}

async function loadDoorFacts(
  { db, club }: ClubContext,
  { memberIds, dateOfBirth }: Guest,
  { zoneId, capacity }: Door,
  instant: Date,
): Promise<Omit<DoorFacts, "antiPassbackMinutes">> {
  const inZone = { ...insideNow(), zoneId };
  const own = await db.checkIn.findMany({
    where: { ...inZone, homeMemberId: { in: memberIds } },
    orderBy: { checkedInAt: "desc" },
  });
  const since = own[0]?.checkedInAt;
  return {
    day: dateIn(club.timezone, instant),
    time: timeIn(club.timezone, instant),
    dateOfBirth,
    rules: await db.accessRule.findMany({ where: { OR: [{ zoneId: null }, { zoneId }] } }),
    inside: since
      ? { since: timeIn(club.timezone, since), minutes: Math.max(0, instant.getTime() - since.getTime()) / MINUTE }
      : null,
    capacity,
    othersInside: capacity === null ? 0 : (await db.checkIn.count({ where: inZone })) - own.length,
  };
}

async function admitGuest(context: ClubContext, request: CheckInRequest, guest: Guest): Promise<CheckInResult> {
  const { zoneId, override, note } = request;
  // Negated, so that this is not the lock that the member's own club takes.
  const door = await takeTurn(context, -guest.memberId, zoneId);
  const instant = now();
  const { closingTime, antiPassbackMinutes } = await readAccessSettings(context);
  const facts = { ...(await loadDoorFacts(context, guest, door, instant)), antiPassbackMinutes };
  // One reason for all of the home club's: if only a debt went unnamed, the silence would name it.
  const fromHome: Refusal | null = guest.verdict && { reason: "HOME_CLUB_REFUSED" };
  const refusal = guest.refusal ?? fromHome ?? hostRefusal(facts);
  const granted = !refusal || override;
  const overridden = granted && refusal !== null;

  if (granted) await endVisit(context, { homeMemberIds: guest.memberIds }, instant);
  await logTry(context, {
    homeClubId: guest.clubId,
    homeMemberId: guest.memberId,
    homeClubName: guest.clubName,
    guestFirstName: guest.firstName,
    guestLastName: guest.lastName,
    zoneId,
    method: guest.method,
    checkedInAt: instant,
    closesAt: granted ? closingAfter(instant, door.closingTime ?? closingTime, context.club.timezone) : null,
    granted,
    reason: refusal?.reason,
    note,
  });
  if (overridden) await auditOverride(context, refusal, door);

  const t = translator(readerLocale(context));
  return {
    granted,
    reason: granted ? null : refusal.reason,
    message: granted ? t("checkin.answers.welcome", { name: guest.firstName }) : explain(context, refusal),
    ...namingGuest(context, guest),
    overridden,
    zoneName: door.zoneName,
    passName: null,
    remainingPunches: null,
  };
}

/** Home, host, home: one transaction after the other, so that no two clubs ever wait for each other. */
export async function checkInGuest(host: ClubScope, request: CheckInRequest, holder: Holder): Promise<CheckInResult> {
  const guest = await vouchFor(holder);
  const result = await transact(host, (context) => admitGuest(context, request, guest));
  const reason = result.reason === "HOME_CLUB_REFUSED" && guest.verdict ? guest.verdict.reason : result.reason;
  await tellHome(guest, { clubName: host.club.name, zoneName: result.zoneName, reason });
  return result;
}

/** Null unless they were inside: a check-out is not logged, so it must not put a name to a card. */
export async function checkOutGuest(host: ClubScope, holder: Holder): Promise<CheckOutResult | null> {
  if (holder.refusal) return null;
  const guest = await vouchFor(holder);
  const zoneId = host.caller.kind === "device" ? host.caller.zoneId : null;
  const whose = { homeMemberIds: guest.memberIds };
  if (!(await transact(host, (context) => endVisit(context, whose, now(), zoneId)))) return null;
  const message = translator(readerLocale(host))("checkin.answers.goodbye", { name: guest.firstName });
  return { checkedOut: true, message, ...namingGuest(host, guest) };
}
