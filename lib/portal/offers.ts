import type { z } from "zod";
import { planBilling, totalOf } from "@/lib/billing/drafts";
import { onPublicOffer } from "@/lib/catalog/offers";
import { planTerms } from "@/lib/catalog/read-plans";
import { itemsAsBilled, outlookOf } from "@/lib/contracts/outlook";
import { addContract } from "@/lib/contracts/purchase";
import type { ContractDto } from "@/lib/contracts/schemas";
import { addMonths, fromDbDate } from "@/lib/core/dates";
import { conflict, found, invalidField } from "@/lib/core/errors";
import { fullName } from "@/lib/core/format";
import type { Plan } from "@/lib/core/generated/client";
import { sum, toEuros } from "@/lib/core/money";
import { clubOperation } from "@/lib/core/operation";
import { rehearseIf } from "@/lib/core/rehearsal";
import { hashToken } from "@/lib/core/secrets";
import type { ClubContext } from "@/lib/core/tenancy";
import { readJoiningSettings } from "@/lib/joining/settings";
import { toBankAccount } from "@/lib/mandates/bank-account";
import { isUnderAge } from "@/lib/members/age";
import { isPaidByAnother, partiesFor, type Parties } from "./acting";
import { forOwnMember, offerInput, offerOut, ownPlansOut, type Offer, type OwnPlans } from "./contract-schemas";

const MAX_MONTHS_AHEAD = 3;

export async function loadVisiblePlan({ db, club }: ClubContext, id: number): Promise<Plan> {
  return found(
    await db.plan.findFirst({ where: { id, ...onPublicOffer(club.id).where } }),
    "contracts.errors.planNotFound",
  );
}

async function refusalToSell(context: ClubContext, parties: Parties): Promise<OwnPlans["refusal"]> {
  if (!(await readJoiningSettings(context)).enabled) return "closed";
  if (isUnderAge(context, parties.self)) return "minor";
  if (parties.member.status !== "ACTIVE") return "left";
  return isPaidByAnother(parties) ? "otherPayer" : null;
}

export interface Order extends Parties {
  plan: Plan;
  startDate: string;
}

export async function checkOrder(context: ClubContext, input: z.output<typeof offerInput>): Promise<Order> {
  const parties = await partiesFor(context, input.memberId);
  const plan = await loadVisiblePlan(context, input.templateId);
  const refusal = await refusalToSell(context, parties);
  if (refusal) throw conflict(`portal.refusal.${refusal}`);
  const [min, max] = [context.today, addMonths(context.today, MAX_MONTHS_AHEAD)];
  const startDate = input.startDate ?? min;
  if (startDate < min || startDate > max) throw invalidField("startDate", "portal.errors.startBetween", { min, max });
  return { ...parties, plan, startDate };
}

/** Makes the contract, unsigned, and says what it costs by the billing run's own rules. */
export async function draftContract(context: ClubContext, order: Order): Promise<{ draft: ContractDto; offer: Offer }> {
  const { db, club, today } = context;
  const { self, member, plan, startDate } = order;
  const draft = await addContract(context, { memberId: member.id, templateId: plan.id, startDate });
  const items = await itemsAsBilled(context, draft);
  const through = draft.minimumTermEnd;
  const payer = member.payerId ? self : member;
  const mandate = await db.mandate.findFirst({ where: { memberId: payer.id, isDefault: true } });
  const account = mandate && toBankAccount(mandate, today);
  const shown = offerOut.omit({ quote: true }).parse({
    ...(await readJoiningSettings(context, self.locale ?? club.locale)),
    ...(await outlookOf(context, items)),
    terms: draft,
    plan: planTerms(plan),
    memberName: draft.memberName,
    minimumTermTotal:
      through && toEuros(sum(planBilling(items, { through, today, locale: club.locale }).drafts.map(totalOf))),
    paymentMethod: payer.paymentMethod,
    iban: account?.status === "ACTIVE" ? account.iban : null,
  });
  return { draft, offer: { ...shown, quote: hashToken(JSON.stringify(shown)) } };
}

export const listOwnPlans = clubOperation({
  name: "portal.plans",
  summary: "List the plans on public offer, for the signed-in member or a ward",
  route: { method: "GET", path: "/api/portal/plans" },
  permission: "SELF_SERVICE",
  input: forOwnMember,
  output: ownPlansOut,
  example: {},
  async run({ memberId }, context) {
    const parties = await partiesFor(context, memberId);
    const { member } = parties;
    return {
      memberId: member.id,
      memberName: fullName(member),
      dateOfBirth: fromDbDate(member.dateOfBirth),
      refusal: await refusalToSell(context, parties),
      plans: (await context.db.plan.findMany(onPublicOffer(context.club.id))).map(planTerms),
    };
  },
});

export const getOwnOffer = clubOperation({
  name: "portal.offer",
  summary: "Show all costs and terms of a contract before it is ordered",
  route: { method: "GET", path: "/api/portal/plans/{templateId}/offer" },
  permission: "SELF_SERVICE",
  rateLimit: { calls: 120, seconds: 60 },
  input: offerInput,
  output: offerOut,
  example: { templateId: 1 },
  async run(input, context) {
    const order = await checkOrder(context, input);
    return (await rehearseIf(true, context, () => draftContract(context, order))).offer;
  },
});
