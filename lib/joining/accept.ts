import { dropApplicantsCard, passCardToMember } from "@/lib/cards/confirm-setup";
import { recordSignature } from "@/lib/contracts/sign";
import { actorOf, audit, facts } from "@/lib/core/audit";
import { now } from "@/lib/core/clock";
import { dateIn, later } from "@/lib/core/dates";
import { found } from "@/lib/core/errors";
import { formatZonedDateTime } from "@/lib/core/format";
import type { Application } from "@/lib/core/generated/client";
import { lockClub } from "@/lib/core/locks";
import { resolveNotices } from "@/lib/core/notices";
import type { ClubContext } from "@/lib/core/tenancy";
import { translator } from "@/lib/core/translate";
import { factsOf, type Block } from "@/lib/documents/sheet";
import { addBankAccount } from "@/lib/mandates/create-bank-account";
import { isMinor } from "@/lib/members/age";
import { recordConsent } from "@/lib/members/consent-answers";
import { announcePayerChange } from "@/lib/members/payer-changes";
import { confirmContracts, legalBlocks } from "./confirmation";
import { enrolPeople, linkLogin } from "./enrol-people";
import { draftContract, insertContract } from "./ordered-contracts";
import { isByCard, orderOf, type StoredOrder } from "./stored-order";

function appendixOf(
  { club }: ClubContext,
  { orderedAt, email }: Application,
  { quote, earlyStart }: StoredOrder,
): Block[] {
  const t = translator(quote.locale);
  const { method, mandateText } = quote.payment;
  const order = factsOf(
    [t("joining.contract.orderedAt"), formatZonedDateTime(orderedAt, quote.locale, club.timezone)],
    [t("joining.contract.confirmedAddress"), email],
    [t("joining.contract.earlyStart"), t(earlyStart ? "common.yes" : "common.no")],
    [t("joining.contract.cardConsent"), method === "CREDIT_CARD" ? mandateText.join(" ") : null],
  );
  return [{ type: "facts", facts: order }, ...legalBlocks(quote, quote.locale)];
}

/** What was ordered now lives in members, contracts and mandate, or is not needed any more. */
export async function closeApplication(
  context: ClubContext,
  { id, planNames }: Application,
  outcome: { status: "ACCEPTED"; memberId: number } | { status: "DECLINED"; orderFingerprint: null; memberId?: never },
): Promise<Application> {
  const decision = { decidedAt: now(), decidedBy: actorOf(context.caller).actorName, orderEncrypted: null };
  if (outcome.status === "DECLINED") await dropApplicantsCard(context, id);
  await resolveNotices(context, "APPLICATION_WAITING", [id]);
  await audit(context, {
    action: outcome.status === "ACCEPTED" ? "joining.accepted" : "joining.declined",
    subjectId: id,
    memberId: outcome.memberId,
    changes: facts({ planNames }),
  });
  return context.db.application.update({ where: { id }, data: { ...outcome, ...decision } });
}

/** The caller holds the "people" lock. `existingIds` names the people who are on file already. */
export async function admit(
  context: ClubContext,
  application: Application,
  existingIds: readonly (number | null)[] = [],
): Promise<Application> {
  const { club, today } = context;
  const { id, name, email, userId, orderedAt } = application;
  const order = orderOf(application);
  await lockClub(context, "books");
  const memberIds = await enrolPeople(context, order, existingIds);
  const signerId = found(memberIds[0]);

  // Nobody pays for days on which there was no contract yet.
  const startDate = later(order.startDate, today);
  // The evidence is the order's, never that of whoever accepts it.
  const signing = { ...context, caller: { ...context.caller, origin: order.origin } };
  const appendix = appendixOf(context, application, order);
  const contractIds: number[] = [];
  for (const [index, { plan, dateOfBirth }] of order.people.entries()) {
    const memberId = found(memberIds[index]);
    if (plan) {
      const contractId = await insertContract(context, memberId, draftContract(plan, startDate));
      await recordSignature(signing, { id: contractId, signerName: name }, appendix);
      contractIds.push(contractId);
    }
    // Another adult gives their consent themselves.
    const textIds = index === 0 || isMinor(dateOfBirth, today) ? order.consentTextIds : [];
    for (const textId of textIds) {
      await recordConsent(context, { memberId, textId, granted: true, source: "JOINING", answeredAt: orderedAt });
    }
  }
  if (order.mandate) {
    const { accountHolder, iban } = order.mandate;
    const mandateSignDate = dateIn(club.timezone, orderedAt);
    await addBankAccount(context, {
      memberId: signerId,
      accountHolder,
      iban,
      mandateSignDate,
      mandateTypeCd: "CORE",
      isDefault: true,
    });
  }
  if (isByCard(order)) {
    await passCardToMember(context, id, signerId);
    await announcePayerChange(context, signerId);
  }
  if (userId) await linkLogin(context, signerId, userId, email);
  const { termsText, withdrawalText } = order.quote;
  await confirmContracts(context, contractIds, { termsText, withdrawalText, signerId, applicationId: id });
  return closeApplication(context, application, { status: "ACCEPTED", memberId: signerId });
}
