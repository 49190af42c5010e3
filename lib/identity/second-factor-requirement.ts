import { audit } from "@/lib/core/audit";
import { conflict } from "@/lib/core/errors";
import { clubOperation } from "@/lib/core/operation";
import type { ClubContext } from "@/lib/core/tenancy";
import { nothing } from "./schemas";
import { activeSecondFactor } from "./second-factor-codes";
import { requirementDto, requirementInput, type RequirementDto } from "./second-factor-schemas";
import { listed } from "./staff";

async function describeRequirement(context: ClubContext): Promise<RequirementDto> {
  const { db, club } = context;
  const settings = await db.organizationSettings.findUniqueOrThrow({ where: { organizationId: club.id } });
  const without = [{ secondFactor: null }, { secondFactor: { activatedAt: null } }];
  const staffWithout = await db.user.count({ where: { AND: [listed(context), { OR: without }] } });
  return { required: settings.secondFactorRequired, staffWithout };
}

export const getSecondFactorRequirement = clubOperation({
  name: "staff.secondFactorRequirement",
  summary: "Tell whether the club requires a second factor of its staff",
  route: { method: "GET", path: "/api/staff/second-factor" },
  permission: "STAFF_MANAGE",
  input: nothing,
  output: requirementDto,
  example: {},
  run: (_input, context) => describeRequirement(context),
});

export const requireSecondFactor = clubOperation({
  name: "staff.requireSecondFactor",
  summary: "Require a second factor of the club's staff, or stop doing so",
  description:
    "The caller needs one first (409). Staff without one, group and system admins too, get 403 in this club from " +
    "their next request on, until they have set it up.",
  route: { method: "PUT", path: "/api/staff/second-factor" },
  permission: "STAFF_MANAGE",
  input: requirementInput,
  output: requirementDto,
  example: { required: true },
  async run({ required }, context) {
    const { db, club, caller } = context;
    if (required && caller.kind === "user" && !(await activeSecondFactor(db, caller.userId))) {
      throw conflict("staff.errors.ownSecondFactorFirst");
    }
    const { count } = await db.organizationSettings.updateMany({
      where: { organizationId: club.id, secondFactorRequired: !required },
      data: { secondFactorRequired: required },
    });
    const action = required ? "staff.secondFactorRequired" : "staff.secondFactorReleased";
    if (count > 0) await audit(context, { action, subjectId: club.id });
    return describeRequirement(context);
  },
});
