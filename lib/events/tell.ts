// The mails about a registration.
import { now } from "@/lib/core/clock";
import { formatDateTime, fullName } from "@/lib/core/format";
import type { EventRegistration, Member } from "@/lib/core/generated/client";
import type { Cents } from "@/lib/core/money";
import type { Locale } from "@/lib/core/phrases";
import type { ClubContext } from "@/lib/core/tenancy";
import { wordingIn } from "@/lib/documents/wording";
import { sendSystemMails } from "@/lib/mail/system-mails";
import { mayBeMinor } from "@/lib/members/age";
import { freeUntil, placeOf, type StoredEvent } from "./stored";

const NEWS = {
  confirmed: { kind: "EVENT_CONFIRMED", headline: "confirmed" },
  waitlisted: { kind: "EVENT_CONFIRMED", headline: "waitlisted" },
  movedUp: { kind: "EVENT_MOVED_UP", headline: "confirmed" },
  changed: { kind: "EVENT_CHANGED", headline: "changed" },
  cancelled: { kind: "EVENT_CHANGED", headline: "cancelled" },
  unregistered: { kind: "EVENT_CHANGED", headline: "unregistered" },
  byClub: { kind: "EVENT_CHANGED", headline: "byClub" },
} as const;

type News = keyof typeof NEWS;

/** `credited` is there once a registration has ended, unless it ended too late for a credit. */
export type Party = EventRegistration & { credited?: Cents };

function moneyLines(event: StoredEvent, party: Party, locale: Locale, timeZone: string): string[] {
  const { t, euros } = wordingIn(locale);
  const price = euros(party.price);
  if (party.price === 0) return [];
  if (party.credited !== undefined)
    return party.credited > 0 ? [t("events.mail.credited", { amount: euros(party.credited) })] : [];
  if (party.status === "CANCELLED") return [t("events.mail.kept", { price })];
  if (party.status === "WAITLISTED") return [t("events.mail.feeIfConfirmed", { price })];
  const until = freeUntil(event, party);
  return [
    t("events.mail.fee", { price }),
    until < now()
      ? t("events.mail.notFree")
      : t("events.mail.freeUntil", { until: formatDateTime(until, locale, timeZone) }),
  ];
}

function eventLines(event: StoredEvent, locale: Locale, timeZone: string): string[] {
  const { t } = wordingIn(locale);
  const place = placeOf(event);
  const at = (instant: Date): string => formatDateTime(instant, locale, timeZone);
  return [
    event.title,
    ...(event.cancellationReason ? [t("events.mail.reason", { reason: event.cancellationReason })] : []),
    t("events.mail.when", { from: at(event.startsAt), to: at(event.endsAt) }),
    ...(place ? [t("events.mail.where", { place })] : []),
  ];
}

function isChild({ today }: ClubContext, { dateOfBirth }: Member): boolean {
  return mayBeMinor(dateOfBirth, today);
}

/** A child's mail goes to the guardian. Whoever has no address is passed over. */
export async function tell(
  context: ClubContext,
  news: News,
  event: StoredEvent,
  parties: readonly Party[],
): Promise<void> {
  const { db, club } = context;
  const members = await db.member.findMany({
    where: { id: { in: parties.map(({ memberId }) => memberId) } },
    include: { guardian: true },
  });
  const byId = new Map(members.map((member) => [member.id, member]));
  const mails = parties.flatMap((party) => {
    const member = byId.get(party.memberId);
    const reader = member?.guardian?.email && isChild(context, member) ? member.guardian : member;
    if (!member || !reader?.email) return [];
    const locale = reader.locale ?? club.locale;
    const { t } = wordingIn(locale);
    const details = [
      t(`events.mail.${NEWS[news].headline}`),
      ...eventLines(event, locale, club.timezone),
      t("events.mail.who", { name: fullName(member), party: t("events.party", { guests: party.guests }) }),
      ...moneyLines(event, party, locale, club.timezone),
    ].join("\n");
    return [{ recipient: reader.email, memberId: member.id, locale, variables: { name: fullName(reader), details } }];
  });
  await sendSystemMails(context, NEWS[news].kind, mails);
}
