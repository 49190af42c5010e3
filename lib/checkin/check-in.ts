import { readerLocale } from "@/lib/core/caller";
import { now } from "@/lib/core/clock";
import { invalidField } from "@/lib/core/errors";
import { clubOperation, requirePermission } from "@/lib/core/operation";
import { transact, type ClubContext } from "@/lib/core/tenancy";
import { translator } from "@/lib/core/translate";
import { refuseErased } from "@/lib/members/erased";
import { takePunch } from "@/lib/passes/punches";
import { explain, naming } from "./answers";
import { closingAfter } from "./closing";
import { decide, type Refusal } from "./decide";
import { endVisit } from "./end-visit";
import { findHolder, mayBeOfSister } from "./home-club";
import { checkInGuest } from "./host-club";
import { identify, type Identity } from "./identify";
import { loadSituation, takeTurn, type PaidPass, type Situation } from "./load-facts";
import { auditOverride, logTry } from "./log-try";
import { checkInInput, checkInOut, type CheckInRequest, type CheckInResult } from "./schemas";
import { loadZone } from "./zones";

function zoneFor({ caller }: ClubContext, asked: number | null | undefined): number | null {
  const bound = caller.kind === "device" ? caller.zoneId : null;
  if (bound && asked && asked !== bound) throw invalidField("zoneId", "checkin.errors.otherZone");
  return bound ?? asked ?? null;
}

async function refuseStranger(
  context: ClubContext,
  { zoneId }: CheckInRequest,
  { method }: Identity,
): Promise<CheckInResult> {
  const zoneName = zoneId === null ? null : (await loadZone(context, zoneId)).name;
  const outcome = { granted: false, reason: "UNKNOWN_CREDENTIAL" } as const;
  await logTry(context, { ...outcome, zoneId, method, checkedInAt: now() });
  const nobody = { ...naming(context, null), overridden: false, passName: null, remainingPunches: null };
  return { ...outcome, ...nobody, zoneName, message: explain(context, outcome) };
}

/** Decides, and takes the punch if the member gets in on a pass that has not paid for the day yet. */
async function decideAndPunch(
  context: ClubContext,
  memberId: number,
  { facts: known, paidPass }: Situation,
  { credentialRefusal, override }: { credentialRefusal: Refusal | null; override: boolean },
): Promise<{ refusal: Refusal | null; pass: PaidPass | null }> {
  const decision = decide(known);
  const refusal = credentialRefusal ?? decision.refusal;
  if (!decision.byPass || (refusal && !override)) return { refusal, pass: null };
  const pass = paidPass ?? (await takePunch(context, memberId, "ENTRY", known.day));
  // A course may have taken the last punch meanwhile.
  return { refusal: pass ? refusal : (refusal ?? decide({ ...known, hasPass: false }).refusal), pass };
}

async function checkInMember(
  context: ClubContext,
  { zoneId, override, note }: CheckInRequest,
  { memberId, method, refusal: credentialRefusal }: Identity & { memberId: number },
): Promise<CheckInResult> {
  const door = await takeTurn(context, memberId, zoneId);
  const instant = now();
  const situation = await loadSituation(context, memberId, door, instant);
  if (override) await refuseErased(context, memberId);
  const { refusal, pass } = await decideAndPunch(context, memberId, situation, { credentialRefusal, override });
  const granted = !refusal || override;
  const overridden = granted && refusal !== null;

  if (granted && situation.hasOpenVisit) await endVisit(context, { memberId }, instant);
  const closesAt = granted ? closingAfter(instant, situation.closingTime, context.club.timezone) : null;
  const visit = { memberId, zoneId, method, checkedInAt: instant, closesAt, passId: pass?.id };
  await logTry(context, { ...visit, granted, reason: refusal?.reason, note });
  if (overridden) await auditOverride(context, refusal, door, memberId);

  const t = translator(readerLocale(context));
  const welcome = t("checkin.answers.welcome", { name: situation.firstName });
  return {
    granted,
    reason: granted ? null : refusal.reason,
    message: granted ? welcome : explain(context, refusal),
    ...naming(context, { ...situation, id: memberId }),
    overridden,
    zoneName: door.zoneName,
    passName: pass?.name ?? null,
    remainingPunches: pass?.remaining ?? null,
  };
}

function checkInHere(context: ClubContext, request: CheckInRequest, identity: Identity): Promise<CheckInResult> {
  const { memberId } = identity;
  if (memberId === null) return refuseStranger(context, request, identity);
  return checkInMember(context, request, { ...identity, memberId });
}

export const checkIn = clubOperation({
  name: "checkin.checkIn",
  summary: "Check a member in, by a credential or by hand",
  description:
    "Answers 200 for yes and no alike, and logs the try. A device key may send a credential only, and learns " +
    "the first name only. A sister club's member is known by a credential only.",
  route: { method: "POST", path: "/api/checkin" },
  permission: "CHECKIN_RECORD",
  openToDevices: true,
  input: checkInInput,
  output: checkInOut,
  example: { method: "MANUAL", memberId: 1 },
  async run(input, context) {
    if (input.override) requirePermission(context, "CHECKIN_RECORD");
    const request = { ...input, zoneId: zoneFor(context, input.zoneId) };
    const identity = await identify(context, input);
    if (!(await mayBeOfSister(context, identity))) return checkInHere(context, request, identity);
    return async (host) => {
      const holder = await findHolder(host, input.credential ?? "");
      if (holder) return checkInGuest(host, request, holder);
      return transact(host, (again) => checkInHere(again, request, identity));
    };
  },
});
