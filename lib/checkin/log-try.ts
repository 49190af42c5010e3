import { actorOf, audit, facts } from "@/lib/core/audit";
import type { CheckIn } from "@/lib/core/generated/client";
import { PREPARED } from "@/lib/core/prepared";
import type { ClubContext } from "@/lib/core/tenancy";
import { translator } from "@/lib/core/translate";
import type { Refusal } from "./decide";
import type { Door } from "./load-facts";

type Guest = Pick<CheckIn, "homeClubId" | "homeMemberId" | "homeClubName" | "guestFirstName" | "guestLastName">;
type Try = Pick<CheckIn, "zoneId" | "method" | "checkedInAt" | "granted"> &
  Partial<Guest & Pick<CheckIn, "memberId" | "reason" | "note" | "passId" | "closesAt">>;

/** In SQL, because Prisma would build this statement anew for every try, and PostgreSQL plan it. */
export async function logTry({ db, caller }: ClubContext, entry: Try): Promise<void> {
  const deviceId = caller.kind === "device" ? caller.deviceId : null;
  await db.$executeRaw`${PREPARED}
    INSERT INTO check_ins (member_id, zone_id, device_id, staff_name, method, checked_in_at, granted, reason, note,
      pass_id, closes_at, home_club_id, home_member_id, home_club_name, guest_first_name, guest_last_name)
    VALUES (${entry.memberId}, ${entry.zoneId}, ${deviceId}, ${actorOf(caller).actorName}, ${entry.method},
      ${entry.checkedInAt}, ${entry.granted}, ${entry.reason}, ${entry.note}, ${entry.passId}, ${entry.closesAt},
      ${entry.homeClubId}, ${entry.homeMemberId}, ${entry.homeClubName}, ${entry.guestFirstName}, ${entry.guestLastName})`;
}

/** For a sister club's member, the entry names nobody: the audit trail outlasts an erasure at their home. */
export async function auditOverride(
  context: ClubContext,
  refusal: Refusal,
  door: Door,
  memberId?: number,
): Promise<void> {
  const reason = translator(context.club.locale)(`checkin.reason.${refusal.reason}`);
  const changes = facts({ reason, zone: door.zoneName });
  await audit(context, { action: "checkin.overridden", subjectId: memberId ?? context.club.id, memberId, changes });
}
