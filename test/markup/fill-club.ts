// A club's life through the API. A step names ids and figures; `fill` finds the text fields by itself.
import { now } from "@/lib/core/clock";
import { addDays, dateIn } from "@/lib/core/dates";
import { writeCamt } from "@/sandbox/bank/statement";
import type { Filler } from "./filler";
import { FILE_NAME } from "./marks";

const CLUB_IBAN = "DE89370400440532013000";
const IBAN = "DE02120300000000202051";
export const CREDITOR = { iban: CLUB_IBAN, creditorId: "DE98ZZZ09999999999" };
export const MEMBER = { email: "member@example.org", password: "quiet harbour lantern" };

/** The token of the newest link to this path that a mail holds. */
type MailedToken = (path: string) => Promise<string>;

export function tokenIn(mails: { text?: string }[], path: string) {
  return mails.flatMap(({ text }) => new RegExp(`${path}\\?token=(\\S+)`).exec(text ?? "")?.[1] ?? []).at(-1);
}

export function inDays(days: number) {
  return addDays(dateIn("Europe/Berlin", now()), days);
}

async function setUp(api: Filler, mailedToken: MailedToken) {
  const { id: clubId, slug } = await api.fill("organizations.create");
  api.entityId = clubId;
  await api.fill("organizations.update");
  await api.fill("organizations.updateSettings", {
    creditor: CREDITOR,
    collector: "SEPA_FILE",
    preNotificationDays: 1,
  });
  await api.fill("auth.updateMe", { locale: "de" });
  await api.fill("staff.invite");
  await api.fill("auth.acceptInvitation", { token: await mailedToken("/invitation") });
  await api.fill("partners.createKey");
  await api.fill("feedback.give");
  await api.send("accounting.updateSettings", { consultantNumber: 4711, clientNumber: 815 });
  await api.fill("dunning.updateSettings", { levels: [{ waitDays: 1 }] });
  await api.fill("donations.updateSettings", { noticeDate: inDays(-100) });
  await api.fill("joining.updateSettings");
  await api.fill("privacy.updateConsent", { id: (await api.fill("privacy.createConsent")).id });
  await api.fill("communications.updateSystemTemplate", { kind: "PRICE_RISE", locale: "de" }, async (input) => ({
    ...input,
    body: `${input.body}\n\n{{details}}`,
  }));

  const terms = { flatFees: [{ price: 5, billingCycle: "MONTHLY" }] };
  const { id: planId } = await api.fill("plans.create", terms);
  await api.fill("plans.update", { id: planId, ...terms });
  const { id: productId } = await api.fill("products.create");
  await api.fill("products.update", { id: productId });
  return { clubId, slug, planId, productId };
}

async function enrol(api: Filler, planId: number, mailedToken: MailedToken) {
  await api.fill("labels.updateField", { id: (await api.fill("labels.createField")).id });
  const customFields = [{ fieldId: (await api.fill("labels.createField", { type: "TEXT", options: [] })).id }];
  const { id: tagId } = await api.fill("labels.createTag");
  await api.fill("labels.updateTag", { id: tagId });

  const born = `1990${inDays(3).slice(4).replace("02-29", "03-01")}`;
  const { member, contract } = await api.fill("members.enrol", {
    member: { email: MEMBER.email, dateOfBirth: born, customFields, tagIds: [tagId] },
    contract: { templateId: planId, signed: true },
    bankAccount: { iban: IBAN },
  });
  const { id: otherId } = await api.fill("members.create", { customFields });
  const other = await api.fill("members.update", { id: otherId, customFields });
  const { firstName, lastName, dateOfBirth } = other;
  await api.send("members.create", { firstName, lastName, dateOfBirth, joinDate: inDays(-3600) });
  const { id: accountId } = await api.fill("bankAccounts.create", { memberId: otherId });
  await api.fill("bankAccounts.update", { id: accountId });
  const { id: otherContractId } = await api.send("contracts.create", { memberId: otherId, templateId: planId });
  await api.fill("contracts.sign", { id: otherContractId });

  await api.fill("auth.register", { ...MEMBER, entityId: api.entityId });
  await api.send("auth.verifyEmail", { token: await mailedToken("/verify-email") });
  const { accessToken: as } = await api.call("auth.login", MEMBER);
  await api.send("members.linkUser", { id: member.id, userId: (await api.call("auth.me", { as })).id });
  await api.fill("portal.updateProfile", { as });
  await api.fill("portal.changeBankAccount", { as, iban: CLUB_IBAN, password: MEMBER.password });
  await api.fill("portal.addChild", { as, dateOfBirth: inDays(-2000) });
  return { memberId: member.id as number, contractId: contract.id as number, otherId, otherContractId, as };
}

type People = Awaited<ReturnType<typeof enrol>>;

async function bill(api: Filler, { memberId, contractId, otherId }: People, planId: number) {
  const days = { id: contractId, startDate: inDays(100), endDate: inDays(140) };
  await api.fill("contracts.addItem", { id: contractId, startDate: inDays(0) });
  await api.fill("contracts.addDiscount", { ...days, startDate: inDays(0) });
  await api.fill("contracts.freeze", days);
  const { id: riseId } = await api.fill("priceRises.announce", { templateId: planId, effectiveOn: inDays(400) });
  await api.send("billing.run");

  const sell = (to: number) => api.fill("transactions.create", { memberId: to, lines: [{ price: 50, vatRate: 19 }] });
  const [{ id: invoiceId }, paid, lost] = [await sell(memberId), await sell(otherId), await sell(otherId)];
  await api.fill("transactions.stornoPartial", { id: invoiceId });
  await api.fill("transactions.writeOff", { id: lost.id });
  await api.send("billing.submit");
  await api.fill("transactions.recordPayment", { id: paid.id, amount: 500, keepSurplus: true });
  await api.fill("transactions.storno", { id: (await sell(otherId)).id });
  await api.fill("transactions.refund", { memberId: otherId });
  await api.fill("dunning.pause", { memberId: otherId });
  await api.send("donations.issueReceipt", { memberId, amount: 350, donatedOn: inDays(-2) });

  const line = (field: string) => api.marks.line(`upload ${field}`, 70);
  const fileName = (of: string) => `${line(`${of} ${FILE_NAME}`).replace(/[\\/]/g, "")}.txt`;
  const statement = writeCamt({ iban: CLUB_IBAN }, [{ date: inDays(-1), amount: 7, name: line("payer") }]);
  await api.send("banking.import", { file: new File([statement], fileName("statement")) });
  const file = new File(["Text"], fileName("document"));
  await api.fill("documents.upload", { file, linkedType: "MEMBER", linkedId: memberId });

  const quoted = (field: string) => `"${line(field).replaceAll('"', '""')}"`;
  const rows = `Vorname;Nachname;Geburtsdatum;${quoted("heading")}\nIda;${quoted("name")};${quoted("date")};1\n`;
  const { id: importId } = await api.send("imports.upload", {
    file: new File([rows], fileName("list").replace(/txt$/, "csv")),
  });
  await api.send("imports.validate", { jobId: importId });
  await api.fill("imports.saveTemplate", { mapping: [{ target: "notes" }] });
  return { invoiceId, riseId, importId };
}

async function train(api: Filler, { memberId, as }: People) {
  const { id: zoneId } = await api.fill("checkin.createZone");
  await api.fill("checkin.updateZone", { id: zoneId });
  await api.fill("checkin.updateRule", { id: (await api.fill("checkin.createRule", { zoneId })).id });
  await api.fill("checkin.createDevice");
  await api.fill("checkin.issueCredential", { memberId });
  await api.fill("checkin.checkIn", { memberId });
  await api.fill("desk.addGuest");
  const { id: passId } = await api.fill("passes.grant", { memberId });
  await api.fill("passes.correct", { id: passId });
  await api.fill("passes.void", { id: passId });

  const { id: resourceId } = await api.fill("resources.create", { openingHours: undefined });
  await api.fill("resources.update", { id: resourceId });
  await api.fill("resources.close", { id: resourceId, startDate: inDays(20), endDate: inDays(21) });
  const slot = { resourceId, memberId, startsAt: `${inDays(3)}T18:00`, endsAt: `${inDays(3)}T19:00` };
  await api.fill("bookings.preview", slot);
  const booked = await api.fill("bookings.create", slot);
  const bookingId = (await api.call("bookings.list")).content[0]?.id ?? booked.id;
  await api.fill("bookings.update", { id: bookingId, startsAt: `${inDays(4)}T18:00` });

  const { id: courseId } = await api.fill("courses.create", { startDate: inDays(2), endDate: inDays(30) });
  await api.fill("courses.update", { id: courseId });
  await api.send("courses.register", { as, id: courseId });
  await api.fill("courses.cancelDate", { id: (await api.call("courses.listDates")).content[0].id });

  const announce = async () => {
    const { id } = await api.fill("events.create", { startsAt: `${inDays(9)}T15:00`, visibility: "PUBLIC" });
    await api.send("events.publish", { id });
    await api.send("events.register", { as, id, price: 5 });
    return id;
  };
  await api.fill("events.cancel", { id: await announce() });
  const eventId = await announce();
  await api.fill("events.update", { id: eventId });
  return { resourceId, bookingId, courseId, eventId };
}

async function write(api: Filler, { memberId }: People) {
  const { id: templateId } = await api.fill("communications.createTemplate");
  await api.fill("communications.updateTemplate", { id: templateId });
  await api.fill("communications.previewTemplate", { id: templateId });
  await api.fill("communications.previewDraft");
  await api.fill("communications.previewSystemTemplate", { kind: "PRICE_RISE", locale: "de" });
  await api.fill("communications.sendTest");
  await api.fill("communications.send", { memberId });
  await api.fill("communications.send", { memberId, subject: "{{name}} {{own}}", body: "{{name}} {{own}} {{club}}" });
  return { templateId, mailingId: (await api.fill("communications.sendBulk")).id };
}

async function meetThePublic(api: Filler, planId: number, mailedToken: MailedToken) {
  await api.fill("homepage.updateHero", { heroImageId: null });
  await api.fill("homepage.updateLegal");
  const { draft } = await api.fill("homepage.addSection", { imageId: null });
  for (const { key, kind } of draft.sections) {
    const [people, hours] = [kind === "TEAM" ? undefined : [], kind === "HOURS" ? undefined : []];
    if (people && hours) continue;
    await api.fill("homepage.updateSection", { key, people, hours, hidden: false });
  }
  await api.send("homepage.publish");
  await api.fill("leads.submit");
  const leadId = (await api.call("leads.search")).content[0].id;
  await api.fill("leads.update", { id: leadId });

  const applicant = { email: "applicant@example.org", dateOfBirth: "1990-05-15", planId };
  const order = { startDate: inDays(2), applicant, relatives: [{ dateOfBirth: "1992-06-01", planId }] };
  await api.fill("joining.quote", order);
  await api.fill("joining.order", { ...order, mandate: { iban: IBAN, granted: true } }, async (input) => ({
    ...input,
    digest: (await api.call("joining.quote", input)).digest,
  }));
  await api.send("joining.confirm", { token: await mailedToken("/join/confirm"), password: MEMBER.password });
  const applicationId = (await api.call("applications.list")).content[0].id;
  await api.fill("applications.decline", { id: applicationId });

  await api.fill("declarations.withdraw");
  const { token: receiptToken } = await api.fill("declarations.cancel", { cancellationKind: "EXTRAORDINARY" });
  const declarationId = (await api.call("declarations.search")).content[0].id;
  await api.fill("declarations.close", { id: declarationId });
  return { leadId, applicationId, declarationId, receiptToken };
}

async function leave(api: Filler, { as, memberId, contractId, otherContractId }: People) {
  await api.fill("contracts.cancel", { id: otherContractId });
  await api.fill("portal.cancel", { as, id: contractId });
  await api.fill("privacy.requestErasure", { as, memberId });
  await api.fill("privacy.declineErasure", { id: (await api.call("privacy.searchRequests")).content[0].id });
}

/** `api` calls as the installation's operator. */
export async function fillClub(api: Filler, mailedToken: MailedToken) {
  const club = await setUp(api, mailedToken);
  const people = await enrol(api, club.planId, mailedToken);
  const ids = {
    ...(await bill(api, people, club.planId)),
    ...(await train(api, people)),
    ...(await write(api, people)),
    ...(await meetThePublic(api, club.planId, mailedToken)),
  };
  await leave(api, people);
  await api.fill("provisioning.start");
  return { ...club, ...people, ...ids };
}
