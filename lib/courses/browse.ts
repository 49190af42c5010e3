// Courses as a member sees them: free seats and their own state, never another's name.
import { z } from "zod";
import { now } from "@/lib/core/clock";
import { addDays } from "@/lib/core/dates";
import { date } from "@/lib/core/fields";
import { fullName } from "@/lib/core/format";
import type { CourseRegistration, Member } from "@/lib/core/generated/client";
import { instantAt } from "@/lib/core/local-time";
import { clubOperation } from "@/lib/core/operation";
import { pageOf } from "@/lib/core/paging";
import type { ClubContext } from "@/lib/core/tenancy";
import { ownMember, ownMembers } from "@/lib/members/own-members";
import { describeCourse, describeDates, positionOf, waitingIn } from "./describe";
import { courseQuery, pageOfCourses, withStatus } from "./read-courses";
import { courseId, courseOut, ownCourseOut, ownDateOut, viewerInput } from "./schemas";
import type { CourseDateDto, OwnDateDto, OwnPlace } from "./schemas";
import { loadShownCourse, memberActedFor, shownTo } from "./viewer";

/** A login without a membership may look, too. */
function viewerOf(context: ClubContext, memberId?: number | null): Promise<Member | null> {
  return memberId ? memberActedFor(context, memberId) : ownMember(context);
}

const familyOut = z.array(z.object({ id: z.int(), name: z.string() }));

async function familyOf(context: ClubContext): Promise<z.output<typeof familyOut>> {
  return (await ownMembers(context)).map((member) => ({ id: member.id, name: fullName(member) }));
}

async function viewerId(context: ClubContext, memberId?: number | null): Promise<number | null> {
  return (await viewerOf(context, memberId))?.id ?? null;
}

function waitingPlace(
  waiting: CourseRegistration[],
  memberId: number,
  courseId: number,
  dateId: number | null,
): OwnPlace {
  const own = waiting.find(
    (each) => each.memberId === memberId && each.courseId === courseId && each.dateId === dateId,
  );
  return own ? { status: "WAITLISTED", position: positionOf(own, waiting) } : null;
}

async function withOwnState(
  context: ClubContext,
  dates: CourseDateDto[],
  memberId: number | null,
): Promise<OwnDateDto[]> {
  if (!memberId) return dates.map((each) => ({ ...each, own: null }));
  const waiting = await waitingIn(
    context,
    dates.map((each) => each.courseId),
  );
  const seats = await context.db.courseSeat.findMany({
    where: { memberId, dateId: { in: dates.map(({ id }) => id) } },
    include: { registration: { select: { status: true } } },
  });
  const stateOn = ({ id, courseId, status }: CourseDateDto): OwnPlace => {
    if (status !== "SCHEDULED") return null;
    const seat = seats.find(({ dateId }) => dateId === id);
    if (seat && !seat.releasedAt) return { status: "CONFIRMED", position: null };
    const skipped: OwnPlace = seat?.registration.status === "CONFIRMED" ? { status: "SKIPPED", position: null } : null;
    return waitingPlace(waiting, memberId, courseId, id) ?? skipped;
  };
  return dates.map((each) => ({ ...each, own: stateOn(each) }));
}

export const browseCourses = clubOperation({
  name: "courses.browse",
  summary: "List the courses on offer",
  route: { method: "GET", path: "/api/courses" },
  permission: "SELF_SERVICE",
  input: courseQuery.extend(viewerInput.shape),
  output: pageOf(courseOut),
  example: {},
  run: async ({ memberId, ...query }, context) =>
    pageOfCourses(context, query, [withStatus("ACTIVE", context.today), shownTo(await viewerId(context, memberId))]),
});

export const viewCourse = clubOperation({
  name: "courses.view",
  summary: "Get a course with its coming dates, free seats and one's own places",
  route: { method: "GET", path: "/api/courses/{id}" },
  permission: "SELF_SERVICE",
  input: courseId.extend(viewerInput.shape),
  output: ownCourseOut.extend({ family: familyOut }),
  example: { id: 1 },
  async run({ id, ...input }, context) {
    const member = await viewerOf(context, input.memberId);
    const memberId = member?.id ?? null;
    const course = await describeCourse(context, await loadShownCourse(context, id, memberId));
    const dates = await describeDates(context, { courseId: id, status: { not: "DROPPED" }, endsAt: { gt: now() } });
    let own: OwnPlace = null;
    if (memberId) {
      const where = { courseId: id, memberId, dateId: null, status: "CONFIRMED" as const };
      own = (await context.db.courseRegistration.count({ where }))
        ? { status: "CONFIRMED", position: null }
        : waitingPlace(await waitingIn(context, [id]), memberId, id, null);
    }
    const viewer = member && { id: member.id, name: fullName(member) };
    const family = await familyOf(context);
    return { ...course, viewer, family, own, dates: await withOwnState(context, dates, memberId) };
  },
});

export const getCourseWeek = clubOperation({
  name: "courses.getWeek",
  summary: "List seven days of course dates with free seats and one's own places",
  route: { method: "GET", path: "/api/portal/course-dates" },
  permission: "SELF_SERVICE",
  input: viewerInput.extend({ from: date.optional().meta({ description: "Default: today" }) }),
  output: z.object({
    from: z.iso.date(),
    today: z.iso.date(),
    memberId: z.int().nullable(),
    family: familyOut,
    dates: z.array(ownDateOut),
  }),
  example: {},
  async run(input, context) {
    const { club, today } = context;
    const from = input.from ?? today;
    const memberId = await viewerId(context, input.memberId);
    const dates = await describeDates(context, {
      course: shownTo(memberId),
      status: { not: "DROPPED" },
      startsAt: { gte: instantAt(club.timezone, from), lt: instantAt(club.timezone, addDays(from, 7)) },
      endsAt: { gt: now() },
    });
    const family = await familyOf(context);
    return { from, today, memberId, family, dates: await withOwnState(context, dates, memberId) };
  },
});
