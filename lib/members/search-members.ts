import type { z } from "zod";
import type { Prisma } from "@/lib/core/database";
import { toDbDate } from "@/lib/core/dates";
import { clubOperation } from "@/lib/core/operation";
import { filtersOf, orderBy, pageOf, pageWindow, toPage } from "@/lib/core/paging";
import type { ClubContext } from "@/lib/core/tenancy";
import { findByName, LAST_CHARACTER, MAX_WORDS, withPlainWords } from "./find-by-name";
import { membersLabelled } from "./label-filter";
import { describeMember, listItemsOf } from "./load-member";
import { mergedRecords } from "./merged";
import { memberDto, memberId, memberListItemDto, memberSearch, type MemberFilter } from "./schemas";

/** A filter for the members that a typed text finds, for every list that can be searched by member. */
export async function membersMatching(
  { db, club }: ClubContext,
  query: string | null | undefined,
): Promise<Prisma.MemberWhereInput> {
  if (!query) return {};
  const typed = withPlainWords(query);
  const [{ folded }] = await db.$queryRaw<[{ folded: string }]>`SELECT fold_for_search(${typed}) AS folded`;
  const words = folded.match(/[^\s,]+/g) ?? [query];
  return {
    AND: words.slice(0, MAX_WORDS).map((word) => ({
      searchTerms: { some: { organizationId: club.id, term: { gte: word, lt: word + LAST_CHARACTER } } },
    })),
  };
}

/** The members whom the member list shows under a filter. A merged record shows only to a search by text. */
export async function membersListed(context: ClubContext, filter: MemberFilter): Promise<Prisma.MemberWhereInput> {
  return {
    organizationId: context.club.id,
    ...(!filter.query && { id: { notIn: await mergedRecords(context) } }),
    status: filter.status,
    paymentMethod: filter.paymentMethod,
    joinDate: { gte: toDbDate(filter.joinedFrom), lte: toDbDate(filter.joinedTo) },
    exitDate: { gte: toDbDate(filter.leftFrom), lte: toDbDate(filter.leftTo) },
    ...(filter.missing && { [filter.missing]: null }),
    ...(await membersMatching(context, filter.query)),
    ...(await membersLabelled(context, filter)),
  };
}

/** A word of one or two letters finds so many that reading the club in the order of its names is quicker. */
function isByName(input: z.output<typeof memberSearch>): boolean {
  const { query, sort } = input;
  return (
    /[^\s,]{3}/.test(query ?? "") &&
    filtersOf(input).every((name) => name === "query" || name === "status") &&
    sort.length > 0 &&
    sort.every(({ field, direction }, place) => field === ["lastName", "firstName"][place] && direction === "asc")
  );
}

export const searchMembers = clubOperation({
  name: "members.search",
  summary: "Search members",
  description: 'Ignores case and accents: "muller", "Mueller" and "MÜLLER" all find Müller.',
  route: { method: "GET", path: "/api/members/search", aliases: ["/api/members"] },
  permission: "MEMBER_READ",
  input: memberSearch,
  output: pageOf(memberListItemDto),
  example: { query: "muller", status: "ACTIVE", sort: "lastName,asc" },
  csv: [
    { header: "members.fields.memberNumber", value: (row) => row.memberNumber },
    { header: "members.fields.firstName", value: (row) => row.firstName },
    { header: "members.fields.lastName", value: (row) => row.lastName },
    { header: "members.fields.status", value: (row, t) => t(`members.status.${row.status}`) },
    { header: "members.fields.email", value: (row) => row.email },
    { header: "members.fields.phone", value: (row) => row.phone },
    { header: "members.fields.dateOfBirth", type: "date", value: (row) => row.dateOfBirth },
    { header: "members.fields.gender", value: (row, t) => row.gender && t(`members.gender.${row.gender}`) },
    { header: "members.fields.street", value: (row) => row.street },
    { header: "members.fields.postCode", value: (row) => row.postCode },
    { header: "members.fields.city", value: (row) => row.city },
    { header: "members.fields.country", value: (row) => row.country },
    { header: "members.fields.joinDate", type: "date", value: (row) => row.joinDate },
    { header: "members.fields.exitDate", type: "date", value: (row) => row.exitDate },
    { header: "members.fields.paymentMethod", value: (row, t) => t(`members.paymentMethod.${row.paymentMethod}`) },
    { header: "members.fields.payerId", value: (row) => row.payerName },
    { header: "members.fields.guardianId", value: (row) => row.guardianName },
    { header: "members.fields.tagIds", value: (row) => row.tags.map(({ name }) => name).join(", ") },
  ],
  async run(input, context) {
    const { db } = context;
    const named = isByName(input) ? await findByName(context, input, pageWindow(input)) : null;
    // A page past the end has no row to carry the total.
    if (named && (named[0] || input.page === 0)) return toPage(named, named[0]?.total ?? 0, input);
    const where = await membersListed(context, input);
    // People with one surname are listed by first name, whatever else was asked for.
    const byName = input.sort.at(-1)?.field === "lastName" ? input.sort.slice(-1) : [];
    const order = orderBy([...input.sort, ...byName.map(({ direction }) => ({ field: "firstName", direction }))]);
    const rows = await db.member.findMany({ where, select: { id: true }, orderBy: order, ...pageWindow(input) });
    const ids = rows.map(({ id }) => id);
    const members = await listItemsOf(context, ids);
    return toPage(members, await db.member.count({ where }), input);
  },
});

export const getMember = clubOperation({
  name: "members.get",
  summary: "Read a member",
  route: { method: "GET", path: "/api/members/{id}" },
  permission: "MEMBER_READ",
  input: memberId,
  output: memberDto,
  example: { id: 1 },
  run: ({ id }, context) => describeMember(context, id),
});
