import { z } from "zod";
import { now } from "@/lib/core/clock";
import { addDays, dateIn } from "@/lib/core/dates";
import { found } from "@/lib/core/errors";
import { id, optional } from "@/lib/core/fields";
import { fullName } from "@/lib/core/format";
import type { Prisma } from "@/lib/core/generated/client";
import { instantAt, timeIn } from "@/lib/core/local-time";
import { clubOperation } from "@/lib/core/operation";
import { orderBy, pageOf, pageWindow, toPage, type Page } from "@/lib/core/paging";
import type { ClubContext } from "@/lib/core/tenancy";
import { loadMember } from "@/lib/members/load-member";
import { loggedMethod } from "./logged-method";
import { MEMBER_NAME, memberNamed } from "./member-filter";
import { insideNow } from "./occupancy";
import { logEntryOut, logSearch, presentOut, type LogEntry } from "./schemas";

const NAME = { select: { name: true } } as const;
const include = { member: MEMBER_NAME, zone: NAME, device: NAME, pass: NAME } as const;

const BY_RESULT: Record<LogEntry["result"], Prisma.CheckInWhereInput> = {
  GRANTED: { granted: true },
  DENIED: { granted: false },
  OVERRIDDEN: { granted: true, reason: { not: null } },
};

const KNOWN_CODE: Prisma.CheckInWhereInput = { OR: [{ reason: null }, { reason: { not: "UNKNOWN_CREDENTIAL" } }] };

function toEntry(row: Prisma.CheckInGetPayload<{ include: typeof include }>, timeZone: string): LogEntry {
  const closedAt = !row.checkedOutAt && row.closesAt && row.closesAt <= now() ? row.closesAt : null;
  const checkedOutAt = row.checkedOutAt ?? closedAt;
  const { guestFirstName: firstName, guestLastName: lastName } = row;
  const person = firstName !== null && lastName !== null ? { firstName, lastName } : row.member;
  return {
    ...row,
    memberName: person && fullName(person),
    zoneName: row.zone?.name ?? null,
    passName: row.pass?.name ?? null,
    recordedBy: row.device?.name ?? row.staffName,
    result: row.granted ? (row.reason ? "OVERRIDDEN" : "GRANTED") : "DENIED",
    checkedInAt: row.checkedInAt.toISOString(),
    checkedOutAt: checkedOutAt?.toISOString() ?? null,
    checkedOutAutomatically: row.checkedOutAutomatically || closedAt !== null,
    date: dateIn(timeZone, row.checkedInAt),
    time: timeIn(timeZone, row.checkedInAt),
    checkOutTime: checkedOutAt && timeIn(timeZone, checkedOutAt),
  };
}

/** A deleted zone still has its log. */
export async function requireLoggedZone({ db }: ClubContext, id: number | null | undefined): Promise<void> {
  if (id) found(await db.accessZone.findUnique({ where: { id } }), "checkin.errors.zoneNotFound");
}

export async function searchLog(context: ClubContext, input: z.output<typeof logSearch>): Promise<Page<LogEntry>> {
  const { db, club } = context;
  const { memberId, zoneId, method, result, search } = input;
  const [from, to] = [input.date ?? input.from, input.date ?? input.to];
  await requireLoggedZone(context, zoneId);
  if (memberId) await loadMember(context, memberId);
  const where: Prisma.CheckInWhereInput = {
    ...(result && BY_RESULT[result]),
    ...(method === "QR" ? KNOWN_CODE : {}),
    method,
    memberId: memberId ?? undefined,
    zoneId: zoneId ?? undefined,
    member: search ? memberNamed(search) : undefined,
    checkedInAt: {
      gte: from ? instantAt(club.timezone, from) : undefined,
      lt: to ? instantAt(club.timezone, addDays(to, 1)) : undefined,
    },
  };
  const rows = await db.checkIn.findMany({ where, include, orderBy: orderBy(input.sort), ...pageWindow(input) });
  const entries = rows.map((row) => toEntry(row, club.timezone));
  return toPage(entries, await db.checkIn.count({ where }), input);
}

export const listCheckIns = clubOperation({
  name: "checkin.logs",
  summary: "List every try at a door, granted or not",
  route: { method: "GET", path: "/api/checkin/logs" },
  permission: "CHECKIN_READ",
  input: logSearch,
  output: pageOf(logEntryOut),
  example: { result: "DENIED" },
  csv: [
    { header: "checkin.fields.date", type: "date", value: (row) => row.date },
    { header: "checkin.fields.time", value: (row) => row.time },
    { header: "checkin.fields.checkedOutAt", value: (row) => row.checkOutTime },
    { header: "checkin.fields.member", value: (row) => row.memberName },
    { header: "checkin.fields.zone", value: (row) => row.zoneName },
    { header: "checkin.fields.method", value: (row, t) => t(`checkin.type.${loggedMethod(row)}`) },
    { header: "checkin.fields.result", value: (row, t) => t(`checkin.result.${row.result}`) },
    { header: "checkin.fields.reason", value: (row, t) => row.reason && t(`checkin.reason.${row.reason}`) },
    { header: "checkin.fields.note", value: (row) => row.note },
    { header: "checkin.fields.pass", value: (row) => row.passName },
    { header: "checkin.fields.recordedBy", value: (row) => row.recordedBy },
    { header: "checkin.fields.homeClub", value: (row) => row.homeClubName },
  ],
  run: (input, context) => searchLog(context, input),
});

export const listPresent = clubOperation({
  name: "checkin.listPresent",
  summary: "List who is inside, the latest first",
  route: { method: "GET", path: "/api/checkin/present" },
  permission: "CHECKIN_READ",
  input: z.object({ zoneId: optional(id("access_zones")) }),
  output: z.array(presentOut),
  example: {},
  async run({ zoneId }, context) {
    await requireLoggedZone(context, zoneId);
    const where = { ...insideNow(), zoneId: zoneId ?? undefined };
    const rows = await context.db.checkIn.findMany({ where, include, orderBy: { checkedInAt: "desc" } });
    return rows.map((row) => presentOut.parse(toEntry(row, context.club.timezone)));
  },
});
