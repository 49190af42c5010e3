import type { z } from "zod";
import { hasApplicantsCard } from "@/lib/cards/confirm-setup";
import { later } from "@/lib/core/dates";
import { deviceName } from "@/lib/core/device-name";
import { found, invalidField } from "@/lib/core/errors";
import { fullName } from "@/lib/core/format";
import type { Application } from "@/lib/core/generated/client";
import { clubOperation, requirePermission } from "@/lib/core/operation";
import { orderBy, pageOf, pageWindow, toPage } from "@/lib/core/paging";
import type { ClubContext } from "@/lib/core/tenancy";
import { containing } from "@/lib/core/text-search";
import { translator } from "@/lib/core/translate";
import { present } from "@/lib/documents/sheet";
import { sendSystemMails } from "@/lib/mail/system-mails";
import { maskIban } from "@/lib/mandates/bank-account";
import { admit, closeApplication } from "./accept";
import { changedPlansOf, matchesOf } from "./objections";
import { acceptInput, applicationDetailOut, applicationId, applicationOut, applicationSearch } from "./schemas";
import { declineInput, type ApplicationDetail } from "./schemas";
import { isByCard, lockWaiting, orderOf } from "./stored-order";

function toDto(row: Application): z.output<typeof applicationOut> {
  return { ...row, orderedAt: row.orderedAt.toISOString(), decidedAt: row.decidedAt?.toISOString() ?? null };
}

async function describeOrder(context: ClubContext, application: Application): Promise<ApplicationDetail["order"]> {
  if (!application.orderEncrypted) return null;
  const order = orderOf(application);
  const { applicant, mandate, origin, quote } = order;
  const matches = await matchesOf(context, application, order);
  return {
    people: order.people.map((person, index) => ({ ...person, name: fullName(person), matches: matches[index] ?? [] })),
    address: present([applicant.street, `${applicant.postCode} ${applicant.city}`]).join(", "),
    phone: applicant.phone ?? null,
    account: mandate ? `${mandate.accountHolder}, ${maskIban(mandate.iban)}` : null,
    hasCard: await hasApplicantsCard(context, application.id),
    device: present([origin.address, deviceName(origin.userAgent)]).join(" · "),
    consents: quote.consents.filter(({ textId }) => order.consentTextIds.includes(textId)).map(({ title }) => title),
    startDate: later(order.startDate, context.today),
    changedPlans: await changedPlansOf(context, order),
    quote,
  };
}

export const listApplications = clubOperation({
  name: "applications.list",
  summary: "List the applications made online",
  route: { method: "GET", path: "/api/applications" },
  permission: "MEMBER_READ",
  input: applicationSearch,
  output: pageOf(applicationOut),
  example: { status: "WAITING" },
  csv: [
    { header: "joining.fields.name", value: (row) => row.name },
    { header: "members.fields.email", value: (row) => row.email },
    { header: "joining.fields.planNames", value: (row) => row.planNames },
    { header: "common.status", value: (row, t) => t(`joining.status.${row.status}`) },
    { header: "joining.fields.orderedAt", value: (row) => row.orderedAt },
    { header: "joining.fields.decidedBy", value: (row) => row.decidedBy },
  ],
  async run(input, { db, club }) {
    const text = containing(input.query);
    const where = { organizationId: club.id, status: input.status, OR: text && [{ name: text }, { email: text }] };
    const rows = await db.application.findMany({ where, orderBy: orderBy(input.sort), ...pageWindow(input) });
    return toPage(rows.map(toDto), await db.application.count({ where }), input);
  },
});

export const getApplication = clubOperation({
  name: "applications.get",
  summary: "Read an application, with the members who may be the same people",
  route: { method: "GET", path: "/api/applications/{id}" },
  permission: "MEMBER_READ",
  input: applicationId,
  output: applicationDetailOut,
  example: { id: 1 },
  async run({ id }, context) {
    const application = found(await context.db.application.findUnique({ where: { id } }));
    return { ...toDto(application), order: await describeOrder(context, application) };
  },
});

export const acceptApplication = clubOperation({
  name: "applications.accept",
  summary: "Accept an application",
  description: "Makes members, signed contracts and the mandate, at the prices and terms that were ordered.",
  route: { method: "POST", path: "/api/applications/{id}/accept" },
  permission: "MEMBER_WRITE",
  input: acceptInput,
  output: applicationOut,
  example: { id: 1 },
  async run({ id, attachTo }, context) {
    requirePermission(context, "CONTRACT_WRITE");
    const application = await lockWaiting(context, id);
    const order = orderOf(application);
    if (order.mandate || isByCard(order)) requirePermission(context, "MANDATE_WRITE");
    const existingIds = (await matchesOf(context, application, order)).map((matches, index) => {
      const choice = attachTo[index];
      if (choice === "NEW" || (!choice && matches.length === 0)) return null;
      const isChosenOnce = attachTo.indexOf(choice) === index;
      if (choice && isChosenOnce && matches.some(({ memberId }) => memberId === choice)) return choice;
      throw invalidField(`attachTo.${index}`, "joining.errors.chooseMatch");
    });
    return toDto(await admit(context, application, existingIds));
  },
});

export const declineApplication = clubOperation({
  name: "applications.decline",
  summary: "Decline an application",
  description: "Tells the applicant, and deletes the order with its bank account or card.",
  route: { method: "POST", path: "/api/applications/{id}/decline" },
  permission: "MEMBER_WRITE",
  input: declineInput,
  output: applicationOut,
  example: { id: 1, reason: "The course is full." },
  async run({ id, reason }, context) {
    const application = await lockWaiting(context, id);
    const { name, email: recipient, planNames: plans } = application;
    const { locale } = orderOf(application).quote;
    const details = present([reason, translator(locale)("joining.mail.noContract", { plans })]).join("\n\n");
    await sendSystemMails(context, "APPLICATION_DECLINED", [{ recipient, locale, variables: { name, details } }]);
    return toDto(await closeApplication(context, application, { status: "DECLINED", orderFingerprint: null }));
  },
});
