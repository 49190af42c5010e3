import { actorOf } from "@/lib/core/audit";
import type { Prisma } from "@/lib/core/database";
import { conflict, found } from "@/lib/core/errors";
import type { Role } from "@/lib/core/generated/client";
import { lockClub } from "@/lib/core/locks";
import { clubOperation } from "@/lib/core/operation";
import { orderBy, pageWindow, toPage } from "@/lib/core/paging";
import type { ClubContext, ClubScope } from "@/lib/core/tenancy";
import { containing } from "@/lib/core/text-search";
import { addRoles, lockSystemAdmins, setSystemAdmin } from "./accounts";
import { nothing } from "./schemas";
import { auditRoles, requireRightToHandOut, toStaffRoles, toStoredRoles } from "./staff-roles";
import { roleChange, STAFF_ROLES, staffDto, staffId, staffPage, staffSearch } from "./staff-schemas";
import type { StaffDto, StaffRole } from "./staff-schemas";

const ADMIN_ROLES = ["GROUP_ADMIN", "CLUB_ADMIN"] satisfies Role[];

function holding({ club }: ClubScope, role: Role | Prisma.EnumRoleFilter): Prisma.UserWhereInput {
  return { roleAssignments: { some: { organizationId: club.id, role } } };
}

export function onStaff(scope: ClubScope): Prisma.UserWhereInput {
  return holding(scope, { not: "MEMBER" });
}

/** System admins see each other in every club, since no other place lists them. */
export function listed(scope: ClubScope): Prisma.UserWhereInput {
  return scope.permissions.includes("PLATFORM_MANAGE")
    ? { OR: [onStaff(scope), { systemAdmin: true }] }
    : onStaff(scope);
}

// Row-level security leaves this club's assignments only.
const include = { roleAssignments: { select: { role: true } }, secondFactor: { select: { activatedAt: true } } };

function toStaffDto(user: Prisma.UserGetPayload<{ include: typeof include }>): StaffDto {
  const { id, email, firstName, lastName, systemAdmin } = user;
  const roles = toStaffRoles({ systemAdmin, roles: user.roleAssignments.map(({ role }) => role) });
  return { id, email, firstName, lastName, roles, hasSecondFactor: !!user.secondFactor?.activatedAt };
}

export const listStaff = clubOperation({
  name: "staff.list",
  summary: "List the club's staff",
  route: { method: "GET", path: "/api/staff" },
  permission: "STAFF_MANAGE",
  input: staffSearch,
  output: staffPage,
  example: {},
  csv: [
    { header: "auth.fields.lastName", value: (person) => person.lastName },
    { header: "auth.fields.firstName", value: (person) => person.firstName },
    { header: "staff.fields.email", value: (person) => person.email },
    {
      header: "staff.fields.roles",
      value: (person, t) => person.roles.map((role) => t(`staff.role.${role}`)).join(", "),
    },
    {
      header: "staff.fields.secondFactor",
      value: (person, t) => t(person.hasSecondFactor ? "auth.secondFactor.on" : "auth.secondFactor.off"),
    },
  ],
  async run(input, context) {
    const { query, role, sort } = input;
    const words = (query?.split(/\s+/) ?? []).map(containing);
    const where = {
      AND: [
        listed(context),
        role === "SYSTEM_ADMIN" ? { systemAdmin: true } : role ? holding(context, role) : {},
        ...words.map((word) => ({ OR: [{ firstName: word }, { lastName: word }, { email: word }] })),
      ],
    };
    const users = await context.db.user.findMany({ where, include, orderBy: orderBy(sort), ...pageWindow(input) });
    return toPage(users.map(toStaffDto), await context.db.user.count({ where }), input);
  },
});

async function keepAnAdmin(context: ClubContext, before: StaffDto): Promise<void> {
  const { db } = context;
  const wasAdmin = ADMIN_ROLES.some((role) => before.roles.includes(role));
  if (wasAdmin && (await db.user.count({ where: holding(context, { in: ADMIN_ROLES }) })) === 0) {
    throw conflict("staff.errors.lastAdmin");
  }
  if (before.roles.includes("SYSTEM_ADMIN") && (await db.user.count({ where: { systemAdmin: true } })) === 0) {
    throw conflict("staff.errors.lastSystemAdmin");
  }
}

async function setRoles(context: ClubContext, userId: number, roles: StaffRole[]): Promise<StaffDto> {
  const { db, club, caller } = context;
  await lockSystemAdmins(db);
  await lockClub(context, "staff");
  const before = toStaffDto(found(await db.user.findFirst({ where: { id: userId, ...listed(context) }, include })));
  const changed = STAFF_ROLES.filter((role) => roles.includes(role) !== before.roles.includes(role));
  if (changed.length === 0) return before;
  requireRightToHandOut(context, changed);

  const stored = toStoredRoles(roles);
  const own = { organizationId: club.id, userId };
  await db.roleAssignment.deleteMany({ where: { ...own, role: { notIn: [...stored.roles, "MEMBER"] } } });
  // Somebody who leaves the staff and is a member of the club keeps the way into their own data.
  const staysMember = stored.roles.length === 0 && (await db.member.count({ where: own })) > 0;
  await addRoles(db, club.id, userId, staysMember ? ["MEMBER"] : stored.roles);
  await setSystemAdmin(db, userId, stored.systemAdmin, actorOf(caller).actorUserId);
  await keepAnAdmin(context, before);
  await auditRoles(context, roles.length > 0 ? "staff.rolesChanged" : "staff.removed", before, before.roles, roles);
  return { ...before, roles };
}

export const changeStaffRoles = clubOperation({
  name: "staff.changeRoles",
  summary: "Replace a staff member's roles",
  description: "The caller must hold every right of each role that is given or taken. Newcomers need an invitation.",
  route: { method: "PUT", path: "/api/staff/{id}/roles" },
  permission: "STAFF_MANAGE",
  input: roleChange,
  output: staffDto,
  example: { id: 1, roles: ["CLUB_ADMIN", "ACCOUNTANT"] },
  run: ({ id, roles }, context) => setRoles(context, id, roles),
});

export const removeStaff = clubOperation({
  name: "staff.remove",
  summary: "Take all staff roles from a user",
  description: "Their login stays, and so does their role MEMBER.",
  route: { method: "DELETE", path: "/api/staff/{id}", status: 204 },
  permission: "STAFF_MANAGE",
  input: staffId,
  output: nothing,
  example: { id: 1 },
  async run({ id }, context) {
    await setRoles(context, id, []);
    return {};
  },
});
