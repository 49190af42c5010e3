import { expect } from "@playwright/test";
import { addDays, dateIn } from "@/lib/core/dates";
import { apiAs, apiOf, type Demo } from "./api";
import type { Samples } from "./plan";
import { findRecords } from "./records";

type Api = ReturnType<typeof apiOf>;

const WIZARD_STEPS = "profile plans payment members members/new team welcome-mail branding first-run".split(" ");

/** The demo sends no mail, and the system admin may read the links in its outbox. */
async function mailedLink(operator: Api, recipient: string, kind: string) {
  const find = async () => {
    const { content } = await operator("GET", `/outbox?query=${encodeURIComponent(recipient)}`);
    return content.find((mail: { kind: string }) => mail.kind === kind);
  };
  await expect.poll(find, `${kind} to ${recipient}`).toBeDefined();
  const { pathname, search } = new URL((await operator("GET", `/outbox/${(await find()).id}`)).link);
  return [pathname + search];
}

async function applyOnline(visitor: Api, clubId: number, planId: number, email: string, startDate: string) {
  const person = { firstName: "Erika", lastName: "Beispiel", dateOfBirth: "1990-05-15", email, planId };
  const order = {
    startDate,
    applicant: { ...person, street: "Lindenweg 4", postCode: "04109", city: "Leipzig" },
    mandate: { accountHolder: "Erika Beispiel", iban: "DE89370400440532013000", granted: true },
  };
  const { digest } = await visitor("POST", `/public/${clubId}/join/quote`, order);
  await visitor("POST", `/public/${clubId}/join`, { ...order, digest });
}

/** Adds to the sample club what some pages need, and returns an address for each page that takes a parameter. */
export async function prepareSamples(demo: Demo) {
  const id = await findRecords(demo.dataDir);
  const visitor = apiOf(demo);
  const operator = await apiAs(demo, "SYSTEM_ADMIN", id.club);
  // As part of the group, the club is open to the group's admin too.
  const { slug, timezone } = await operator("PUT", `/entity/${id.club}`, { parentId: id.group });
  const today = dateIn(timezone, new Date());

  const wording = { name: "Hallenschluss", subject: "Die Halle bleibt zu", body: "Hallo {{name}}" };
  const template = await operator("POST", "/communication-templates", wording);
  const raise = { templateId: id.plan, effectiveOn: addDays(today, 120), percent: 5 };
  const rise = await operator("POST", "/price-rises", raise);
  const kiosk = await operator("POST", "/admin/access-devices", { name: "Tablet am Eingang" });

  const studio = { organizationName: "Mainfit Westend", adminEmail: "west@example.org", adminName: "Jo Beispiel" };
  const groupAdmin = await apiAs(demo, "GROUP_ADMIN", id.group);
  const provisioning = await groupAdmin("POST", "/onboarding/provision", {
    ...studio,
    parentId: id.group,
    industryTemplate: "TENNIS_CLUB",
  });

  const [newcomer, colleague, applicant] = ["newcomer@example.org", "colleague@example.org", "applicant@example.org"];
  const account = { email: newcomer, password: "quiet harbour lantern", firstName: "Max", lastName: "Beispiel" };
  await visitor("POST", "/auth/register", { ...account, entityId: id.club });
  await visitor("POST", "/auth/forgot-password", { email: "trainer@example.org" });
  await operator("POST", "/staff/invitations", { email: colleague, roles: ["RECEPTION"] });
  const invited = await operator("PUT", `/members/${id.memberWithoutLogin}`, { email: "invited@example.org" });
  await operator("POST", `/members/${invited.id}/portal-invitation`, {});
  await applyOnline(visitor, id.club, id.plan, applicant, addDays(today, 20));
  const newsletter = await operator("GET", `/outbox/${id.newsletter}`);

  const inGroup = (url: string) => [{ url, cookies: { club: String(id.group) } }];
  const samples: Samples = {
    "/invitation": await mailedLink(operator, colleague, "INVITATION"),
    "/portal-invitation": await mailedLink(operator, invited.email, "PORTAL_INVITATION"),
    "/reset-password": await mailedLink(operator, "trainer@example.org", "RESET_PASSWORD"),
    "/verify-email": await mailedLink(operator, newcomer, "VERIFY_EMAIL"),
    "/p/[slug]/join/confirm": await mailedLink(operator, applicant, "JOIN_VERIFICATION"),
    "/unsubscribe": [/\/unsubscribe\?\S+/.exec(newsletter.text)![0]],
    "/register": [`/register?entityId=${id.club}`],
    "/kiosk": ["/kiosk", { url: "/kiosk?paired", cookies: { "kiosk-key": kiosk.key } }],
    "/admin/group": inGroup("/admin/group"),
    "/admin/group/plans": inGroup("/admin/group/plans"),
    "/admin/group/plans/[id]": inGroup(`/admin/group/plans/${id.groupPlan}`),
    "/admin/members/duplicates/merge": [`/admin/members/duplicates/merge?keep=${id.member}&drop=${invited.id}`],
    "/admin/onboarding/[step]/[[...item]]": WIZARD_STEPS.map((step) => `/admin/onboarding/${step}`),
    "/portal/contracts/[id]/[step]": ["change", "freeze", "cancel"].map(
      (to) => `/portal/contracts/${id.contract}/${to}`,
    ),
  };
  const parameters = {
    "/admin/applications/[id]": [id.application],
    "/admin/bank/entry/[id]": [id.bankEntry],
    "/admin/bookings/[id]": [id.booking],
    "/admin/computop-files/[id]": [id.computopFile],
    "/admin/contracts/[id]": [id.contract],
    "/admin/courses/[id]": [id.course],
    "/admin/courses/[id]/edit": [id.course],
    "/admin/courses/dates/[id]": [id.courseDate],
    "/admin/declarations/[id]": [id.declaration],
    "/admin/dunning/letters/[id]": [id.letter],
    "/admin/events/[id]": [id.event],
    "/admin/events/[id]/edit": [id.event],
    "/admin/imports/[id]": [id.import],
    "/admin/leads/[id]": [id.lead],
    "/admin/members/[id]": [id.member],
    "/admin/members/[id]/edit": [id.member],
    "/admin/members/[id]/statement": [id.member],
    "/admin/messages/[id]": [id.mailing],
    "/admin/messages/members/[id]": [id.member],
    "/admin/messages/system/[kind]/[locale]": ["PRICE_RISE", "de"],
    "/admin/messages/templates/[id]": [template.id],
    "/admin/outbox/[id]": [id.mail],
    "/admin/plans/[id]": [id.plan],
    "/admin/plans/[id]/price-rises": [id.plan],
    "/admin/plans/[id]/price-rises/[riseId]": [id.plan, rise.id],
    "/admin/products/[id]": [id.product],
    "/admin/resources/[id]": [id.resource],
    "/admin/sepa-files/[id]": [id.sepaFile],
    "/admin/transactions/[id]": [id.openInvoice],
    "/p/[slug]/cancel": [slug],
    "/p/[slug]/join": [slug],
    "/p/[slug]/join/card": [slug],
    "/p/[slug]/withdraw": [slug],
    "/platform/[entityId]": [id.club],
    "/platform/new/[jobId]": [provisioning.id],
    "/portal/book/[id]": [id.resource],
    "/portal/contracts/[id]": [id.contract],
    "/portal/courses/[id]": [id.course],
    "/portal/events/[id]": [id.event],
    "/portal/family/[id]": [id.child],
    "/portal/invoices/[id]/pay": [id.openInvoice],
    "/portal/messages/[id]": [id.ownMessage],
  };
  for (const [route, values] of Object.entries(parameters)) {
    samples[route] = [route.replace(/\[\w+\]/g, () => String(values.shift()))];
  }
  return { clubId: id.club, samples };
}
