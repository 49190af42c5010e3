// A plan in words, for someone who is about to choose it.
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { CardOption } from "@/components/ui/choice-fields";
import type { Description } from "@/components/ui/description-list";
import { useFormat } from "@/components/ui/format";
import { listPrice } from "@/lib/billing/pricing";
import type { PlanDto } from "@/lib/catalog/schemas";
import { ageObjection } from "@/lib/contracts/age-limits";
import type { IsoDate } from "@/lib/core/dates";
import { Price, useNoticeWords } from "./contract-terms";

type PriceWords = Record<"trial" | "flatFees" | "agePrices" | "familyDiscount", string>;

/** Empty where the plan has no such rule. */
function usePriceWords(): (plan: PlanDto) => PriceWords {
  const t = useTranslations("contracts");
  const format = useFormat();
  return ({ trialMonths: months, trialPrice, billingCycle, ...plan }) => {
    const priced = (price: number, cycle = billingCycle): string => `${format.money(price)} ${t(`per.${cycle}`)}`;
    const bands = plan.agePrices.map(({ fromAge: age, price }) =>
      t("plan.agePrice", { age, price: format.money(price) }),
    );
    const trialAmount = months === 1 && billingCycle === "MONTHLY" ? format.money(trialPrice) : priced(trialPrice);
    return {
      trial: months > 0 ? t("plan.trial", { months, price: trialPrice > 0 ? trialAmount : "free" }) : "",
      flatFees: plan.flatFees.map((fee) => `${fee.name} ${priced(fee.price, fee.billingCycle)}`).join(", "),
      agePrices: bands.length > 0 ? [format.money(plan.price), ...bands].join(", ") : "",
      familyDiscount: plan.familyDiscount > 0 ? t("plan.family", { percent: format.percent(plan.familyDiscount) }) : "",
    };
  };
}

export function usePriceRules(): (plan: PlanDto) => Description[] {
  const t = useTranslations("contracts.terms");
  const priceWords = usePriceWords();
  return (plan) =>
    (Object.entries(priceWords(plan)) as [keyof PriceWords, string][])
      .filter(([, value]) => value !== "")
      .map(([rule, value]) => ({ label: t(rule), value }));
}

function PlanFacts({ plan, isChange }: { plan: PlanDto; isChange?: boolean }): ReactNode {
  const t = useTranslations("contracts.plan");
  const format = useFormat();
  const notice = useNoticeWords()(plan);
  const { trial, flatFees } = usePriceWords()(plan);
  const { minimumTermMonths: months, ageMin: min, ageMax: max, renewalMonths } = plan;
  const runsOn = plan.autoRenew && plan.billingCycle !== "ONE_TIME";
  const facts = [
    plan.department,
    runsOn ? t("minimumTerm", { months }) : months > 0 && t("fixedTerm", { months }),
    runsOn && renewalMonths && t("renewal", { months: renewalMonths }),
    runsOn && t("notice", { notice }),
    !isChange && trial,
    !isChange && plan.joiningFee > 0 && t("joiningFee", { amount: format.money(plan.joiningFee) }),
    flatFees && t("plus", { flatFees }),
    plan.agePrices.length > 0 && t("byAge"),
    max === null
      ? min !== null && t("ageFrom", { min })
      : min === null
        ? t("ageUpTo", { max })
        : t("ages", { min, max }),
  ];
  return facts.filter(Boolean).join(" · ");
}

interface Buyer {
  chosen: unknown;
  dateOfBirth: IsoDate | null;
  day: IsoDate;
  /** A change of plan brings neither trial nor joining fee. */
  isChange?: boolean;
}

/** Each plan with the price for this person's age. */
export function usePlanCards(plans: PlanDto[], { chosen, dateOfBirth, day, isChange }: Buyer): CardOption[] {
  const t = useTranslations("contracts.plan");
  return plans.map((plan) => {
    const isBarred = ageObjection(plan, dateOfBirth, day) !== null || (!dateOfBirth && plan.agePrices.length > 0);
    const price = listPrice({ ...plan, priceSteps: null, dateOfBirth }, day, day);
    return {
      value: plan.id,
      label: plan.name,
      aside: <Price price={price} billingCycle={plan.billingCycle} />,
      // A chosen card stays in the keyboard's reach, or the whole group would drop out of it.
      disabled: isBarred && plan.id !== chosen,
      description: (
        <>
          <PlanFacts plan={plan} isChange={isChange} />
          {isBarred && <span className="block font-medium text-ink">{t(dateOfBirth ? "wrongAge" : "ageUnknown")}</span>}
        </>
      ),
    };
  });
}
