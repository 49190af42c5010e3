// A calendar app cannot sign in, so the address itself is the secret.
import ical from "ical-generator";
import { z } from "zod";
import { audit } from "@/lib/core/audit";
import { DAY, fromNow, now } from "@/lib/core/clock";
import { config } from "@/lib/core/config";
import { found } from "@/lib/core/errors";
import { downloadOut } from "@/lib/core/files";
import type { Member } from "@/lib/core/generated/client";
import { clubOperation } from "@/lib/core/operation";
import { decrypt, encrypt, hashToken, newToken } from "@/lib/core/secrets";
import type { ClubContext } from "@/lib/core/tenancy";
import { requireOwnMember } from "@/lib/members/own-members";
import { agendaItems } from "./items";
import { feedInput, feedOut } from "./schemas";
import { isWard } from "./wards";

const CALENDAR = "text/calendar";
const DAYS_BACK = 31;
const DAYS_AHEAD = 366;
const REFRESH_SECONDS = 3600;

function addressOf({ club }: ClubContext, token: string): string {
  return `${config().APP_URL}/api/public/${club.id}/calendar.ics?token=${token}`;
}

export async function feedUrlOf(context: ClubContext, memberId: number): Promise<string | null> {
  const feed = await context.db.calendarFeed.findFirst({ where: { memberId } });
  return feed && addressOf(context, decrypt(feed.tokenEncrypted));
}

export const renewFeed = clubOperation({
  name: "agenda.renewFeed",
  summary: "Make a new address for one's calendar feed",
  description: "An earlier address stops working.",
  route: { method: "POST", path: "/api/portal/calendar-feed", status: 201 },
  permission: "SELF_SERVICE",
  input: z.object({}),
  output: feedOut,
  example: {},
  async run(_input, context) {
    const { id: memberId } = await requireOwnMember(context);
    const token = newToken();
    await context.db.$executeRaw`
      INSERT INTO calendar_feeds (member_id, token_hash, token_encrypted)
      VALUES (${memberId}, ${hashToken(token)}, ${encrypt(token)})
      ON CONFLICT (member_id) DO UPDATE
        SET token_hash = excluded.token_hash, token_encrypted = excluded.token_encrypted, created_at = DEFAULT`;
    await audit(context, { action: "agenda.feedRenewed", subjectId: memberId, memberId });
    return { feedUrl: addressOf(context, token) };
  },
});

export const revokeFeed = clubOperation({
  name: "agenda.revokeFeed",
  summary: "End one's calendar feed",
  route: { method: "DELETE", path: "/api/portal/calendar-feed", status: 204 },
  permission: "SELF_SERVICE",
  input: z.object({}),
  output: z.void(),
  example: {},
  async run(_input, context) {
    const { id: memberId } = await requireOwnMember(context);
    const { count } = await context.db.calendarFeed.deleteMany({ where: { memberId } });
    if (count > 0) await audit(context, { action: "agenda.feedRevoked", subjectId: memberId, memberId });
  },
});

async function calendarOf(context: ClubContext, member: Member): Promise<string> {
  const { db, club, today } = context;
  const { APP_URL } = config();
  const wards = (await db.member.findMany({ where: { guardianId: member.id } })).filter((each) => isWard(each, today));
  const items = await agendaItems(context, {
    from: fromNow(-DAYS_BACK * DAY),
    to: fromNow(DAYS_AHEAD * DAY),
    memberIds: [member, ...wards].map(({ id }) => id),
  });
  const events = items.map(({ kind, id, memberId, title, place, startsAt, endsAt, path }) => {
    const ward = wards.find((each) => each.id === memberId);
    return {
      id: `${kind.toLowerCase()}-${id}-${memberId}@${new URL(APP_URL).hostname}`,
      stamp: now(),
      start: startsAt,
      end: endsAt,
      summary: ward ? `${ward.firstName}: ${title}` : title,
      location: [place, club.name].filter(Boolean).join(", "),
      url: APP_URL + path,
    };
  });
  const prodId = { company: "Membership One", product: "Portal" };
  // The library escapes an event's texts, but not the calendar's name.
  const name = club.name.replace(/[\\;,]/g, "\\$&");
  return `${ical({ prodId, name, ttl: REFRESH_SECONDS, events }).toString()}\r\n`;
}

export const downloadFeed = clubOperation({
  name: "agenda.feed",
  summary: "Read a member's dates as an iCalendar feed",
  description: "From a month ago to a year ahead, with their wards' dates. An unknown token answers 404.",
  route: { method: "GET", path: "/api/public/{entityId}/calendar.ics", download: CALENDAR },
  permission: "PUBLIC",
  // A calendar service fetches for many people from one address.
  rateLimit: { calls: 600, seconds: 60 },
  input: feedInput,
  output: downloadOut,
  example: { token: "the-token-from-the-portal" },
  async run({ token }, context) {
    const { db, club } = context;
    const member = await db.member.findFirst({
      where: {
        calendarFeeds: { some: { tokenHash: hashToken(token) } },
        user: { roleAssignments: { some: { organizationId: { in: [club.id, ...club.ancestorIds] } } } },
      },
    });
    const calendar = await calendarOf(context, found(member, "agenda.errors.noFeed"));
    return { fileName: "calendar.ics", contentType: `${CALENDAR}; charset=utf-8`, body: Buffer.from(calendar) };
  },
});
