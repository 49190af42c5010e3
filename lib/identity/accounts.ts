import type { Origin, UserCaller } from "@/lib/core/caller";
import { fromNow, now } from "@/lib/core/clock";
import type { Db } from "@/lib/core/database";
import { fullName } from "@/lib/core/format";
import type { AccountEventKind, Role, User } from "@/lib/core/generated/client";
import type { Locale } from "@/lib/core/phrases";
import { fingerprint } from "@/lib/core/secrets";
import { acrossTenants } from "@/lib/core/tenancy";
import { LOCK_TIME } from "./limits";
import { hashPassword } from "./passwords";

export async function recordAccountEvent(
  db: Db,
  userId: number,
  kind: AccountEventKind,
  actorUserId: number | null = null,
): Promise<void> {
  await db.accountEvent.create({ data: { userId, kind, actorUserId } });
}

/** Work on one address takes turns, whether or not it has an account. Take it before any row lock. */
export async function lockAddress(db: Db, email: string): Promise<void> {
  await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`address ${email}`}, 0))`;
}

/** Changes to the set of system admins take turns, so that there is one first and always one left. */
export async function lockSystemAdmins(db: Db): Promise<void> {
  await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('system admins'))`;
}

/** Changes to a login's password and second factor, and sign-ins with them, take turns. */
export async function lockUser(db: Db, userId: number): Promise<User> {
  await db.$executeRaw`SELECT FROM users WHERE id = ${userId} FOR NO KEY UPDATE`;
  return db.user.findUniqueOrThrow({ where: { id: userId } });
}

export async function liftLockout(db: Db, email: string): Promise<void> {
  await db.signInFailure.deleteMany({ where: { emailFingerprint: fingerprint(email) } });
}

/**
 * Whoever knew the old password is out: every session ends, and reset links die. A lockout is lifted unless wrong codes
 * are part of it, for a new password must not buy more guesses at the second factor.
 */
export async function replacePassword(db: Db, userId: number, passwordHash: string): Promise<User> {
  const user = await db.user.update({ where: { id: userId }, data: { passwordHash } });
  await db.session.deleteMany({ where: { userId } });
  await db.oneTimeToken.deleteMany({ where: { userId, purpose: "RESET_PASSWORD" } });
  await db.secondFactor.deleteMany({ where: { userId, activatedAt: null } });
  const guessed = await db.secondFactor.count({ where: { userId, wrongCodeAt: { gt: fromNow(-LOCK_TIME) } } });
  if (guessed === 0) await liftLockout(db, user.email);
  return user;
}

/**
 * A new password for the person who has proved that the address is theirs. The second factor of a confirmed account
 * stays. That of an unconfirmed one goes, since anybody may have set it up.
 */
export async function recoverAccount(db: Db, userId: number, passwordHash: string): Promise<User> {
  if (!(await lockUser(db, userId)).emailVerifiedAt) {
    const { count } = await db.secondFactor.deleteMany({ where: { userId, activatedAt: { not: null } } });
    if (count > 0) await recordAccountEvent(db, userId, "SECOND_FACTOR_RESET");
  }
  const user = await replacePassword(db, userId, passwordHash);
  await markVerified(db, userId);
  await recordAccountEvent(db, userId, "PASSWORD_RESET");
  return user;
}

export async function markVerified(db: Db, userId: number): Promise<void> {
  const where = { id: userId, emailVerifiedAt: null };
  const { count } = await db.user.updateMany({ where, data: { emailVerifiedAt: now() } });
  await db.oneTimeToken.deleteMany({ where: { userId, purpose: "VERIFY_EMAIL" } });
  if (count > 0) await recordAccountEvent(db, userId, "EMAIL_VERIFIED");
}

export interface Person {
  email: string;
  firstName: string;
  lastName: string;
  locale?: Locale;
}

/**
 * Gives an address to the person who has proved that it is theirs. Somebody else may have registered it before, so an
 * existing account gets their name and password, and its sessions end.
 */
export async function claimAccount(db: Db, person: Person, passwordHash: string): Promise<User> {
  const { email, firstName, lastName, locale } = person;
  const earlier = await db.user.findUnique({ where: { email } });
  if (!earlier) {
    const data = { email, firstName, lastName, locale, passwordHash, emailVerifiedAt: now() };
    const user = await db.user.create({ data });
    await liftLockout(db, email);
    await recordAccountEvent(db, user.id, "CREATED");
    return user;
  }
  await recoverAccount(db, earlier.id, passwordHash);
  return db.user.update({ where: { id: earlier.id }, data: { firstName, lastName, locale } });
}

export async function setSystemAdmin(
  db: Db,
  userId: number,
  systemAdmin: boolean,
  actorUserId: number | null = null,
): Promise<void> {
  const { count } = await db.user.updateMany({
    where: { id: userId, systemAdmin: !systemAdmin },
    data: { systemAdmin },
  });
  const kind = systemAdmin ? "SYSTEM_ADMIN_GRANTED" : "SYSTEM_ADMIN_REMOVED";
  if (count > 0) await recordAccountEvent(db, userId, kind, actorUserId);
}

export async function addRoles(db: Db, organizationId: number, userId: number, roles: readonly Role[]): Promise<void> {
  const data = roles.map((role) => ({ organizationId, userId, role }));
  await db.roleAssignment.createMany({ data, skipDuplicates: true });
}

/** For the demo and other trusted code: it checks no permission and sends no mail. */
export async function createVerifiedUser(
  person: Person & { password: string; systemAdmin?: boolean },
  grants: readonly { organizationId: number; role: Role }[],
): Promise<User> {
  const passwordHash = await hashPassword(person.password);
  const systemAdmin = person.systemAdmin ?? false;
  return acrossTenants("platform", async (db) => {
    const user = await claimAccount(db, { ...person, email: person.email.toLowerCase() }, passwordHash);
    for (const { organizationId, role } of grants) await addRoles(db, organizationId, user.id, [role]);
    if (systemAdmin) await setSystemAdmin(db, user.id, true);
    return { ...user, systemAdmin: systemAdmin || user.systemAdmin };
  });
}

/** Names a user as the actor of what they do before they have a session. It carries no rights. */
export function actingAs(user: User, origin: Origin): UserCaller {
  const { id: userId, email, locale } = user;
  const noRights = { sessionId: "", organizationId: null, systemAdmin: false, grants: [], secondFactorDueIn: [] };
  return { kind: "user", userId, email, locale, name: fullName(user), origin, ...noRights };
}

/** Anybody can register any address, so an unconfirmed account counts as none. */
export async function hasConfirmedAccount(db: Db, email: string): Promise<boolean> {
  return (await db.user.count({ where: { email, emailVerifiedAt: { not: null } } })) > 0;
}
