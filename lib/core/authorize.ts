// Who may call an operation.
import { owesSecondFactor, rolesIn, type Caller, type UserCaller } from "./caller";
import { AppError, notFound } from "./errors";
import type { Access, OperationSpec } from "./operation";
import { permissionsOf, type Permission } from "./permissions";
import { consumeRateLimit, networkOf } from "./rate-limit";
import type { ClubScope } from "./tenancy";

export function forbidden(): AppError {
  return new AppError("FORBIDDEN", { key: "errors.forbidden" });
}

function secondFactorDue(): AppError {
  return new AppError("FORBIDDEN", { key: "auth.errors.secondFactorDue" });
}

type Admission = Pick<OperationSpec, "name" | "permission" | "rateLimit" | "openToDevices">;

export async function admit(spec: Admission, caller: Caller): Promise<void> {
  const { name, permission, rateLimit } = spec;
  if (rateLimit && caller.origin.address)
    await consumeRateLimit(`${name}:${networkOf(caller.origin.address)}`, rateLimit);
  if (permission === "PUBLIC") return;
  if (caller.kind === "anonymous") throw new AppError("UNAUTHORIZED", { key: "errors.unauthorized" });
  if (caller.kind === "partner" || (caller.kind === "device" && !spec.openToDevices)) throw forbidden();
  if (permission === "SYSTEM" && caller.kind !== "system") throw forbidden();
}

export function authorize(access: Access, { caller, club, permissions }: ClubScope): void {
  if (access === "PUBLIC") {
    if (club.suspended) throw notFound();
    return;
  }
  const roles = rolesIn(caller, club);
  const isOwnDevice = caller.kind === "device" && caller.organizationId === club.id;
  const isOwnKey = caller.kind === "partner" && caller.organizationId === club.id;
  if (roles.length === 0 && !isOwnDevice && !isOwnKey) throw notFound();
  if (club.suspended && !roles.includes("SYSTEM_ADMIN")) throw new AppError("FORBIDDEN", { key: "errors.suspended" });
  if (isOwnDevice || access === "SIGNED_IN" || access === "SYSTEM" || permissions.includes(access)) return;
  throw owesSecondFactor(caller, club.id) ? secondFactorDue() : forbidden();
}

export function authorizeSomewhere(permission: Permission, caller: UserCaller): void {
  const granting = caller.grants.filter(({ role }) => permissionsOf([role]).includes(permission));
  if (granting.length === 0) throw forbidden();
  const isBarred = granting.every(({ organizationId }) => owesSecondFactor(caller, organizationId));
  if (isBarred && !permissionsOf(["MEMBER"]).includes(permission)) throw secondFactorDue();
}
