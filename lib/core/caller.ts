import type { Permission, Role } from "./permissions";
import type { Locale } from "./phrases";

export interface Origin {
  address: string | null;
  userAgent: string | null;
}

interface CallerBase {
  origin: Origin;
  /** The club that a call is meant for unless its input names one. It chooses; it grants nothing. */
  organizationId: number | null;
}

export interface UserCaller extends CallerBase {
  kind: "user";
  userId: number;
  sessionId: string;
  email: string;
  name: string;
  locale: Locale;
  /** What an API request asks for in Accept-Language. It holds for the reply, not for mail. */
  replyLocale?: Locale;
  systemAdmin: boolean;
  /** Read from the database for each request, so that a removed role is gone at once. */
  grants: readonly { organizationId: number; role: Role }[];
  /** The clubs that require a second factor of this user, who has none. Staff roles count for nothing there. */
  secondFactorDueIn: readonly number[];
}

/** The product itself: a job, the scheduler, the command line, or a request with CRON_SECRET. */
interface SystemCaller extends CallerBase {
  kind: "system";
  /** Who asked for the job, for the audit trail. */
  startedBy?: { userId: number; name: string };
}

/** A door or a kiosk with a key. It holds no role: only operations marked `openToDevices` let it in. */
export interface DeviceCaller extends CallerBase {
  kind: "device";
  organizationId: number;
  deviceId: number;
  zoneId: number | null;
  /** Of a kiosk's screen. Other devices get the club's language. */
  locale?: Locale;
  startedBy?: undefined;
}

/** An API key. It holds no role, and reaches operations only through `within`, once its scopes have been checked. */
export interface PartnerCaller extends CallerBase {
  kind: "partner";
  organizationId: number;
  keyId: number;
  /** For the audit trail. */
  name: string;
  scopes: readonly string[];
  permissions: readonly Permission[];
  startedBy?: undefined;
}

export type Caller = UserCaller | SystemCaller | DeviceCaller | PartnerCaller | (CallerBase & { kind: "anonymous" });

const NO_ORIGIN: Origin = { address: null, userAgent: null };

export function systemCaller(organizationId: number | null = null, startedBy?: SystemCaller["startedBy"]): Caller {
  return { kind: "system", organizationId, origin: NO_ORIGIN, startedBy };
}

export function anonymousCaller(origin: Origin = NO_ORIGIN): Caller {
  return { kind: "anonymous", organizationId: null, origin };
}

/** Set by the web server for every request, overwriting whatever the client sent. */
export const CLIENT_ADDRESS_HEADER = "x-membership-client-address";

export function originOf(headers: Pick<Headers, "get">): Origin {
  return { address: headers.get(CLIENT_ADDRESS_HEADER), userAgent: headers.get("user-agent")?.slice(0, 500) ?? null };
}

/** The language of text in a reply. */
export function readerLocale({ caller, club }: { caller: Caller; club: { locale: Locale } }): Locale {
  if (caller.kind === "user") return caller.replyLocale ?? caller.locale;
  return (caller.kind === "device" && caller.locale) || club.locale;
}

interface Place {
  id: number;
  ancestorIds: readonly number[];
}

export function owesSecondFactor(caller: Caller, organizationId: number): boolean {
  return caller.kind === "user" && caller.secondFactorDueIn.includes(organizationId);
}

/** The roles that count: permissions follow from these. */
export function rolesIn(caller: Caller, organization: Place): Role[] {
  const held = heldRolesIn(caller, organization);
  return held.length > 0 && owesSecondFactor(caller, organization.id) ? ["MEMBER"] : held;
}

/** The roles that were given, whether or not they count at the moment. */
export function heldRolesIn(caller: Caller, organization: Place): Role[] {
  if (caller.kind !== "user") return caller.kind === "system" ? ["SYSTEM_ADMIN"] : [];
  const roles = caller.grants
    .filter(
      ({ organizationId, role }) =>
        organizationId === organization.id ||
        (role === "GROUP_ADMIN" && organization.ancestorIds.includes(organizationId)),
    )
    .map((grant) => grant.role);
  return [...new Set<Role>(caller.systemAdmin ? ["SYSTEM_ADMIN", ...roles] : roles)];
}
