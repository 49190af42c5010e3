// Who may open which page. It is written down here, apart from the pages, so that a page that changes its mind fails.
import { ROLE_PERMISSIONS, ROLES, type Permission } from "@/lib/core/permissions";

export const VIEWERS = ["VISITOR", ...ROLES] as const;
export type Viewer = (typeof VIEWERS)[number];

type Need = Permission | "NOTHING" | "NO_LOGIN" | "LOGIN" | "MEMBERSHIP";

/** A route also stands for those below it, and the longest one counts. */
const ROUTES_BY_NEED: Partial<Record<Need, string[]>> = {
  NOTHING: [
    ...["/forgot-password", "/invitation", "/portal-invitation", "/register", "/reset-password", "/setup"],
    ...["/unsubscribe", "/verify-email", "/kiosk", "/p"],
  ],
  NO_LOGIN: ["/login"],
  LOGIN: [
    "/",
    "/second-factor",
    "/portal",
    ...["documents", "messages", "more", "privacy", "profile"].map((name) => `/portal/${name}`),
  ],
  MEMBERSHIP: ["/portal/*", "/portal/messages/[id]"],
  ENTITY_READ: ["/admin", "/admin/feedback", "/admin/profile", "/admin/reports"],
  ENTITY_WRITE: ["/admin/homepage"],
  ENTITY_CREATE: ["/admin/group", "/platform"],
  PLATFORM_MANAGE: ["/platform/feedback", "/platform/jobs"],
  SETTINGS_READ: ["/admin/health", "/admin/settings"],
  SETTINGS_WRITE: ["/admin/onboarding"],
  STAFF_MANAGE: ["/admin/staff"],
  MAIL_READ: ["/admin/messages", "/admin/outbox"],
  MAIL_SEND: ["/admin/messages/new", "/admin/messages/system", "/admin/messages/templates"],
  MEMBER_READ: [
    ...["/admin/applications", "/admin/leads", "/admin/members"],
    ...["birthdays", "churn", "federation", "jubilees", "membership"].map((name) => `/admin/reports/${name}`),
  ],
  MEMBER_WRITE: ["/admin/members/new", "/admin/members/[id]/edit"],
  MEMBER_DELETE: ["/admin/members/duplicates", "/admin/privacy"],
  IMPORT_RUN: ["/admin/imports"],
  INTEGRATION_MANAGE: ["/admin/integrations"],
  CATALOG_READ: ["/admin/plans", "/admin/products"],
  CATALOG_WRITE: ["/admin/plans/new", "/admin/plans/[id]/price-rises", "/admin/products/new"],
  CONTRACT_READ: ["/admin/contracts", "/admin/declarations"],
  TRANSACTION_READ: ["/admin/transactions", "/admin/members/[id]/statement"],
  BILLING_READ: [
    ...["/admin/accounting", "/admin/attention", "/admin/bank", "/admin/billing", "/admin/computop-files"],
    ...["/admin/dunning", "/admin/sepa-files", "/admin/reports/forecast", "/admin/reports/revenue"],
  ],
  BILLING_RUN: ["/admin/restore"],
  CHECKIN_RECORD: ["/admin/desk"],
  CHECKIN_READ: ["/admin/visits", "/admin/reports/absent"],
  ACCESS_MANAGE: ["/admin/access"],
  SCHEDULE_READ: ["/admin/calendar", "/admin/courses", "/admin/events", "/admin/resources", "/admin/reports/courses"],
  SCHEDULE_WRITE: [
    ...["/admin/courses/new", "/admin/courses/[id]/edit", "/admin/events/new", "/admin/events/[id]/edit"],
    "/admin/resources/new",
  ],
  PLACES_MANAGE: ["/admin/bookings"],
  ATTENDANCE_RECORD: ["/admin/teaching", "/admin/courses/dates"],
};

const NEEDS = new Map(
  Object.entries(ROUTES_BY_NEED).flatMap(([need, routes]) => routes.map((route) => [route, need as Need] as const)),
);

function needOf(route: string): Need {
  const parent = route.slice(0, route.lastIndexOf("/"));
  return NEEDS.get(route) ?? NEEDS.get(`${parent}/*`) ?? needOf(parent || "/");
}

export function mayOpen(viewer: Viewer, route: string) {
  const need = needOf(route);
  if (need === "NOTHING") return true;
  if (viewer === "VISITOR" || need === "NO_LOGIN") return viewer === "VISITOR" && need === "NO_LOGIN";
  if (need === "MEMBERSHIP") return viewer === "MEMBER";
  return need === "LOGIN" || ROLE_PERMISSIONS[viewer].includes(need);
}
