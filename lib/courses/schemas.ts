import { z } from "zod";
import { because, date, dateOut, eurosOut, flag, id, instantOut, integer, line, money } from "@/lib/core/fields";
import { optional, paragraphs, percent, timeOfDay } from "@/lib/core/fields";
import { CourseDateStatus, CoursePayment, CoursePriceUnit, CourseRegistrationStatus } from "@/lib/core/generated/enums";

export const WEEKDAYS = ["MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY", "SATURDAY", "SUNDAY"] as const;

const weekday = z
  .preprocess(
    (given: number | string) => WEEKDAYS.findIndex((name) => name === given) + 1 || given,
    integer(1, WEEKDAYS.length),
  )
  .meta({ description: "1 or MONDAY to 7 or SUNDAY" });
const startTime = timeOfDay.refine((time) => time !== "24:00", because("validation.time"));
const capacity = integer(1, 1000);
const durationMinutes = integer(5, 720);
const place = { resourceId: optional(id("resources")), trainerId: optional(id("users")) };

const slots = z
  .array(z.object({ weekday, startTime }))
  .min(1)
  .max(14)
  .refine(
    (given) => new Set(given.map((slot) => `${slot.weekday} ${slot.startTime}`)).size === given.length,
    because("courses.errors.slotTwice"),
  );

const courseFields = z.object({
  name: line(120),
  description: optional(paragraphs(4000)),
  ...place,
  capacity,
  ageMin: optional(integer(0, 120)),
  ageMax: optional(integer(0, 120)),
  visible: flag.meta({ description: "Shown in the portal and on the homepage. Default: true" }),
  slots,
  durationMinutes: durationMinutes.meta({ description: "Default: 60" }),
  startDate: date.meta({ description: "Default: today" }),
  endDate: optional(date),
  allPlans: flag.meta({ description: "Included in every plan" }),
  planIds: z.array(id("plans")).max(200),
  punchCard: flag,
  price: optional(money).meta({ description: "Without plans, punch card and price the course is free." }),
  priceUnit: z.enum(CoursePriceUnit),
  vatRate: percent,
  cancellationHours: integer(0, 720).meta({ description: "Default: 24" }),
});

export const courseId = z.object({ id: id("courses") });
export const courseDateId = z.object({ id: id("course_dates") });
export const courseChanges = courseFields.partial().extend(courseId.shape);
export const courseInput = courseFields.partial().extend({ name: courseFields.shape.name, capacity, slots });
export const dateChanges = courseDateId.extend({
  day: date.optional(),
  startTime: startTime.optional(),
  durationMinutes: durationMinutes.optional(),
  capacity: capacity.optional(),
  ...place,
});
export const dateCancellation = courseDateId.extend({ reason: optional(line(200)) });

export const viewerInput = z.object({
  memberId: optional(id("members")).meta({ description: "A ward; with PLACES_MANAGE anybody. Default: oneself" }),
});
const placeInput = courseId.extend({
  ...viewerInput.shape,
  dateId: optional(id("course_dates")).meta({ description: "Default: the whole course" }),
});
export const offerInput = placeInput.extend({
  walkIn: flag.default(false).meta({ description: "With PLACES_MANAGE: also when the date is full or has begun" }),
});
export const registerInput = offerInput.extend({
  price: optional(money).meta({ description: "The price that was shown; another one refuses the registration" }),
});
export const cancelInput = placeInput.extend({
  waiveDeadline: flag.default(false).meta({ description: "With PLACES_MANAGE: the club cancels, and refunds" }),
});

const whereAndWho = {
  resourceId: z.int().nullable(),
  resourceName: z.string().nullable(),
  trainerId: z.int().nullable(),
  trainerName: z.string().nullable(),
};

export const courseOut = z.object({
  id: z.int(),
  name: z.string(),
  description: z.string().nullable(),
  status: z.enum(["ACTIVE", "ENDED", "CANCELLED"]),
  ...whereAndWho,
  capacity: z.int(),
  ageMin: z.int().nullable(),
  ageMax: z.int().nullable(),
  visible: z.boolean(),
  slots: z.array(z.object({ weekday: z.int(), startTime: z.string() })),
  durationMinutes: z.int(),
  startDate: dateOut,
  endDate: dateOut.nullable(),
  allPlans: z.boolean(),
  planIds: z.array(z.int()),
  planNames: z.array(z.string()),
  punchCard: z.boolean(),
  price: eurosOut.nullable(),
  priceUnit: z.enum(CoursePriceUnit),
  vatRate: z.number(),
  cancellationHours: z.int(),
  enrolled: z.int().meta({ description: "Confirmed places for the whole course" }),
  waiting: z.int(),
});
export type CourseDto = z.output<typeof courseOut>;

export const courseDateOut = z.object({
  id: z.int(),
  courseId: z.int(),
  courseName: z.string(),
  status: z.enum(CourseDateStatus),
  startsAt: instantOut,
  endsAt: instantOut,
  day: dateOut,
  startTime: z.string(),
  endTime: z.string(),
  durationMinutes: z.int(),
  hasBegun: z.boolean(),
  ...whereAndWho,
  capacity: z.int(),
  taken: z.int(),
  freeSeats: z.int(),
  changedSingly: z.boolean(),
  reason: z.string().nullable(),
});
export type CourseDateDto = z.output<typeof courseDateOut>;

export const courseDetailOut = courseOut.extend({ dates: z.array(courseDateOut), seesParticipants: z.boolean() });

const ownPlace = z
  .object({ status: z.enum(["CONFIRMED", "WAITLISTED", "SKIPPED"]), position: z.int().nullable() })
  .nullable();
export type OwnPlace = z.output<typeof ownPlace>;
export const ownDateOut = courseDateOut.extend({ own: ownPlace });
export type OwnDateDto = z.output<typeof ownDateOut>;
export const ownCourseOut = courseOut.extend({
  viewer: z.object({ id: z.int(), name: z.string() }).nullable(),
  dates: z.array(ownDateOut),
  own: ownPlace.meta({ description: "For the whole course" }),
});

export const registrationOut = z.object({
  id: z.int(),
  courseId: z.int(),
  courseName: z.string(),
  dateId: z.int().nullable(),
  startsAt: instantOut.nullable(),
  day: dateOut.nullable(),
  memberId: z.int(),
  memberName: z.string(),
  status: z.enum(CourseRegistrationStatus),
  position: z.int().nullable().meta({ description: "On the waiting list" }),
  payment: z.enum(CoursePayment).nullable().meta({ description: "Hidden from trainers, as is the price" }),
  price: eurosOut.nullable(),
  createdAt: instantOut,
});
export type RegistrationDto = z.output<typeof registrationOut>;

export const offerOut = z.object({
  memberName: z.string(),
  payment: z.enum(CoursePayment),
  price: eurosOut,
  dateCount: z.int(),
  isFull: z.boolean(),
  cancelBy: instantOut.meta({ description: "The deadline for the first date" }),
  isPastDeadline: z.boolean(),
});
export type OfferDto = z.output<typeof offerOut>;

export const cancellationOut = z.object({
  status: z.literal("CANCELLED"),
  wasWaiting: z.boolean(),
  dateCount: z.int(),
  credit: eurosOut,
  forfeited: eurosOut,
  punchesReturned: z.int(),
  punchesForfeited: z.int(),
});
export type CancellationDto = z.output<typeof cancellationOut>;

const person = z.object({ memberId: z.int(), memberName: z.string() });
export const attendanceOut = courseDateOut.extend({
  takesAttendance: z.boolean(),
  participants: z.array(person.extend({ present: z.boolean().nullable() })),
  waitingList: z.array(person.extend({ wholeCourse: z.boolean() })),
});
export type AttendanceDto = z.output<typeof attendanceOut>;

const choices = z.array(z.object({ value: z.int(), label: z.string() }));
export const courseChoicesOut = z.object({ resources: choices, trainers: choices, plans: choices });
export type CourseChoices = z.output<typeof courseChoicesOut>;
