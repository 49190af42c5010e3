import { z } from "zod";
import { audit, changesBetween, facts, type AuditValue } from "@/lib/core/audit";
import { now } from "@/lib/core/clock";
import { addMonths, fromDbDate, later, toDbDate } from "@/lib/core/dates";
import { invalidField, conflict, notFound } from "@/lib/core/errors";
import type { Course } from "@/lib/core/generated/client";
import { unique } from "@/lib/core/lists";
import { lockClub } from "@/lib/core/locks";
import { clubOperation } from "@/lib/core/operation";
import type { Translate } from "@/lib/core/phrases";
import type { ClubContext } from "@/lib/core/tenancy";
import { applySeries } from "./apply-series";
import { callOff, horizonOf, peopleOn } from "./dates";
import { describeCourse, loadCourse } from "./describe";
import { courseWording, tell } from "./mails";
import { courseChanges, courseId, courseInput, courseOut, type CourseDto } from "./schemas";
import { settleCourse } from "./settle";
import { checkRoomAndTrainer } from "./staff";
import { wordSlots } from "./words";

const MAX_MONTHS = 24;
const DEFAULTS = { durationMinutes: 60, vatRate: 1900, cancellationHours: 24 };

type Changes = Omit<z.output<typeof courseChanges>, "id">;
type Columns = Omit<Changes, "price" | "startDate" | "endDate"> &
  Pick<Course, "startDate" | "endDate" | "plannedThrough" | "priceCents">;

function given<Value>(value: Value | null | undefined, before: Value | null | undefined): Value | null {
  return value === undefined ? (before ?? null) : value;
}

async function checked(context: ClubContext, { price, ...input }: Changes, before?: Course): Promise<Columns> {
  const { db, today } = context;
  await checkRoomAndTrainer(context, input, before);
  const planIds = input.planIds && unique(input.planIds);
  if (planIds && (await db.plan.count({ where: { id: { in: planIds } } })) < planIds.length) throw notFound();

  const startDate = input.startDate ?? (before ? fromDbDate(before.startDate) : today);
  const endDate = given(input.endDate, before && fromDbDate(before.endDate));
  const priceCents = given(price, before?.priceCents);
  if (endDate && endDate < startDate) throw invalidField("endDate", "courses.errors.endBeforeStart");
  if (endDate && endDate > addMonths(later(startDate, today), MAX_MONTHS))
    throw invalidField("endDate", "courses.errors.tooLong", { months: MAX_MONTHS });
  if (!endDate && priceCents && (input.priceUnit ?? before?.priceUnit) === "COURSE")
    throw invalidField("endDate", "courses.errors.feeNeedsEnd");
  if ((given(input.ageMin, before?.ageMin) ?? 0) > (given(input.ageMax, before?.ageMax) ?? Infinity))
    throw invalidField("ageMax", "courses.errors.ages");

  // Taking the last day away must not call off dates that lie beyond the usual horizon.
  const plannedThrough =
    endDate ?? later(horizonOf(startDate, today), before ? fromDbDate(before.plannedThrough) : today);
  return {
    ...input,
    slots: input.slots?.toSorted((a, b) => a.weekday - b.weekday || a.startTime.localeCompare(b.startTime)),
    planIds,
    priceCents,
    startDate: toDbDate(startDate),
    endDate: toDbDate(endDate),
    plannedThrough: toDbDate(plannedThrough),
  };
}

function audited(t: Translate, course: CourseDto): Record<string, AuditValue> {
  const { name, description, capacity, ageMin, ageMax, visible, durationMinutes, startDate, endDate } = course;
  const { allPlans, punchCard, price, priceUnit, vatRate, cancellationHours } = course;
  return {
    ...{ name, description, capacity, ageMin, ageMax, visible, durationMinutes, startDate, endDate },
    ...{ allPlans, punchCard, price, priceUnit, vatRate, cancellationHours },
    slots: wordSlots(t, course.slots),
    resourceId: course.resourceName,
    trainerId: course.trainerName,
    planIds: course.planNames.join(", ") || null,
  };
}

export const createCourse = clubOperation({
  name: "courses.create",
  summary: "Create a weekly course with its dates",
  description: "Times are the club's local times. A room or trainer that is taken on any date refuses the course.",
  route: { method: "POST", path: "/api/admin/courses", status: 201 },
  permission: "SCHEDULE_WRITE",
  input: courseInput,
  output: courseOut,
  example: { name: "Yoga", capacity: 12, slots: [{ weekday: 1, startTime: "18:00" }] },
  async run(input, context) {
    await lockClub(context, "schedule");
    const { name, capacity } = input;
    const { slots = input.slots, ...columns } = await checked(context, input);
    const course = await context.db.course.create({
      data: {
        ...columns,
        ...{ name, capacity, slots },
        durationMinutes: input.durationMinutes ?? DEFAULTS.durationMinutes,
        vatRate: input.vatRate ?? DEFAULTS.vatRate,
        cancellationHours: input.cancellationHours ?? DEFAULTS.cancellationHours,
      },
    });
    await applySeries(context, course);
    const created = await describeCourse(context, course);
    const changes = facts(audited(courseWording(context).t, created));
    await audit(context, { action: "courses.created", subjectId: course.id, changes });
    return created;
  },
});

export const updateCourse = clubOperation({
  name: "courses.update",
  summary: "Change a course and its coming dates",
  description: "Past and singly changed dates stay as they are, and enrolments are kept. Participants get a mail.",
  route: { method: "PUT", path: "/api/admin/courses/{id}" },
  permission: "SCHEDULE_WRITE",
  input: courseChanges,
  output: courseOut,
  example: { id: 1, capacity: 14 },
  async run({ id, ...input }, context) {
    await lockClub(context, "schedule");
    const before = await loadCourse(context, id);
    const data = await checked(context, input, before);
    if (before.cancelledAt) throw conflict("courses.errors.cancelled");
    const described = await describeCourse(context, before);
    const course = await context.db.course.update({ where: { id }, data });
    const changed = await applySeries(context, course);
    const participants = await peopleOn(
      context,
      changed.map((date) => date.id),
    );
    await settleCourse(context, course);

    const after = await describeCourse(context, course);
    await tell(context, "COURSE_CHANGED", course.name, participants, ({ t, when }) => [
      t("courses.mail.seriesChanged", { slots: wordSlots(t, after.slots), minutes: after.durationMinutes }),
      ...changed.slice(0, 1).map(({ startsAt }) => t("courses.mail.firstChanged", { when: when(startsAt) })),
      after.resourceName && t("courses.mail.room", { name: after.resourceName }),
      after.trainerName && t("courses.mail.trainer", { name: after.trainerName }),
    ]);
    const { t } = courseWording(context);
    const changes = changesBetween(audited(t, described), audited(t, after));
    await audit(context, { action: "courses.updated", subjectId: id, changes });
    return after;
  },
});

export const cancelCourse = clubOperation({
  name: "courses.cancel",
  summary: "Cancel all that lies ahead of a course",
  description: "Fees and punches for those dates are given back. Past dates and their attendance stay.",
  route: { method: "DELETE", path: "/api/admin/courses/{id}", status: 204 },
  permission: "SCHEDULE_WRITE",
  input: courseId,
  output: z.void(),
  example: { id: 1 },
  async run({ id }, context) {
    const { db } = context;
    await lockClub(context, "schedule");
    if ((await loadCourse(context, id)).cancelledAt) return;
    const course = await db.course.update({ where: { id }, data: { cancelledAt: now() } });
    const ahead = await db.courseDate.findMany({
      where: { courseId: id, status: { in: ["SCHEDULED", "CLASHED"] }, startsAt: { gt: now() } },
    });
    await callOff(context, course, ahead, { status: "DROPPED" });
    await db.courseRegistration.updateMany({ where: { courseId: id, dateId: null }, data: { status: "CANCELLED" } });
    await audit(context, { action: "courses.cancelled", subjectId: id, changes: facts({ name: course.name }) });
  },
});
