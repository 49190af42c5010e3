// Worded on the server, so that an order can keep the very sentences that were shown.
import { agePricesOf, flatFeesOf } from "@/lib/catalog/plan-parts";
import type { Plan } from "@/lib/core/generated/client";
import type { BasisPoints, Cents } from "@/lib/core/money";
import { factsOf, present, type Fact } from "@/lib/documents/sheet";
import type { Wording } from "@/lib/documents/wording";
import type { ContractDraft } from "./ordered-contracts";
import type { Offer } from "./schemas";

function noticeOf({ t }: Wording, plan: Plan): string {
  const { cancellationNoticeDays: days, cancellationNoticeMonths: months } = plan;
  const period =
    months === null ? t("contracts.terms.noticeDays", { days }) : t("contracts.terms.noticeMonths", { months });
  return t(`contracts.terms.noticeTo.${plan.renewalMonths ? "TERM_END" : plan.noticeTo}`, { period });
}

function priced({ t, euros }: Wording, price: Cents, cycle: Plan["billingCycle"]): string {
  return `${euros(price)} ${t(`contracts.per.${cycle}`)}`;
}

function trialOf(words: Wording, { trialMonths: months, trialPriceCents, billingCycle }: Plan): string | null {
  const isOnce = months === 1 && billingCycle === "MONTHLY";
  const amount = isOnce ? words.euros(trialPriceCents) : priced(words, trialPriceCents, billingCycle);
  const price = trialPriceCents > 0 ? amount : "free";
  return months > 0 ? words.t("contracts.plan.trial", { months, price }) : null;
}

function ageBandsOf({ t, euros }: Wording, plan: Plan): string[] {
  return agePricesOf(plan).map(({ fromAge: age, price }) => t("contracts.plan.agePrice", { age, price: euros(price) }));
}

function ageLimitsOf({ t }: Wording, { ageMin: min, ageMax: max }: Plan): string | null {
  if (max === null) return min === null ? null : t("contracts.plan.ageFrom", { min });
  return min === null ? t("contracts.plan.ageUpTo", { max }) : t("contracts.plan.ages", { min, max });
}

export function planCard(words: Wording, plan: Plan): Offer["plans"][number] {
  const { t, euros, percent } = words;
  const { id, name, minimumTermMonths: months, joiningFeeCents, familyDiscount } = plan;
  const runsOn = plan.autoRenew && plan.billingCycle !== "ONE_TIME";
  const flatFees = flatFeesOf(plan).map((fee) => `${fee.name} ${priced(words, fee.price, fee.billingCycle)}`);
  const facts = present([
    ageLimitsOf(words, plan),
    ...ageBandsOf(words, plan),
    runsOn ? t("contracts.plan.minimumTerm", { months }) : months > 0 && t("contracts.plan.fixedTerm", { months }),
    runsOn && t("contracts.plan.notice", { notice: noticeOf(words, plan) }),
    trialOf(words, plan),
    joiningFeeCents > 0 && t("contracts.plan.joiningFee", { amount: euros(joiningFeeCents) }),
    flatFees.length > 0 && t("contracts.plan.plus", { flatFees: flatFees.join(", ") }),
    familyDiscount > 0 && t("contracts.plan.family", { percent: percent(familyDiscount) }),
  ]);
  return {
    id,
    name,
    price: euros(plan.priceCents),
    per: t(`contracts.per.${plan.billingCycle}`),
    facts: facts.join(" · "),
    ageMin: plan.ageMin,
    ageMax: plan.ageMax,
  };
}

interface Figures {
  price: Cents;
  minimumTotal: Cents | null;
  isFurtherMember: boolean;
  smallBusiness: boolean;
}

export function contractFacts(words: Wording, draft: ContractDraft, figures: Figures): Fact[] {
  const { t, euros, percent, date } = words;
  const { plan, terms, minimumTermEnd, endDate } = draft;
  const { billingCycle, renewalMonths, familyDiscount } = plan;
  const gross = (price: Cents, cycle: Plan["billingCycle"], vatRate: BasisPoints): string => {
    const vat = figures.smallBusiness || vatRate === 0 ? "none" : percent(vatRate);
    return t("contracts.terms.price", { price: euros(price), per: t(`contracts.per.${cycle}`), vat });
  };
  const recurs = billingCycle !== "ONE_TIME";
  const bands = ageBandsOf(words, plan);
  const flatFees = draft.items
    .filter(({ kind }) => kind === "FLAT_FEE")
    .map(({ name, price, cycle, vatRate }) => `${name}: ${gross(price, cycle, vatRate)}`);
  const minimum = minimumTermEnd && { months: terms.termMonths, date: date(minimumTermEnd) };
  const openEnd = t(recurs ? "contracts.terms.openEnded" : "contracts.terms.noEnd");
  return factsOf(
    [t("contracts.fields.price"), gross(figures.price, billingCycle, plan.vatRate)],
    [
      t("contracts.terms.familyDiscount"),
      figures.isFurtherMember &&
        familyDiscount > 0 &&
        t("joining.summary.family", { percent: percent(familyDiscount) }),
    ],
    [t("contracts.terms.agePrices"), bands.length > 0 && [euros(plan.priceCents), ...bands].join(", ")],
    [t("contracts.terms.trial"), trialOf(words, plan)],
    [t("contracts.terms.flatFees"), flatFees.join("\n")],
    [
      t("contracts.terms.joiningFee"),
      plan.joiningFeeCents > 0 && gross(plan.joiningFeeCents, "ONE_TIME", plan.vatRate),
    ],
    [t("contracts.terms.periods"), recurs && t(`contracts.terms.anchor.${plan.anchor}`)],
    [t("contracts.fields.startDate"), date(draft.startDate)],
    [t("contracts.terms.minimumTerm"), minimum ? t("documents.contract.term", minimum) : t("contracts.terms.none")],
    [t("joining.summary.minimumTotal"), figures.minimumTotal !== null && euros(figures.minimumTotal)],
    [t("contracts.terms.notice"), terms.autoRenew && noticeOf(words, plan)],
    [t("contracts.terms.renewal"), renewalMonths !== null && t("contracts.terms.renewsBy", { months: renewalMonths })],
    [t("contracts.fields.endDate"), endDate ? date(endDate) : openEnd],
  );
}
