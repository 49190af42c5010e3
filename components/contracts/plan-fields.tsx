"use client";

import { useTranslations } from "next-intl";
import { useEffect, type ReactNode } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { Alert } from "@/components/ui/alert";
import { RadioCardsField, type CardOption } from "@/components/ui/choice-fields";
import { Link } from "@/components/ui/link";
import { DateField } from "@/components/ui/text-fields";
import { useCan, useClub } from "@/components/ui/use-club";
import type { PlanDto } from "@/lib/catalog/schemas";
import type { IsoDate } from "@/lib/core/dates";
import { date } from "@/lib/core/fields";
import { usePlanCards } from "./plan-offer";

interface Props {
  prefix?: string;
  plans: PlanDto[];
  dateOfBirth: IsoDate | null;
  /** A last card that stands for no plan. */
  alternative?: CardOption;
}

export function PlanFields({ prefix = "", plans, dateOfBirth, alternative }: Props): ReactNode {
  const t = useTranslations("contracts");
  const { today } = useClub();
  const canAddPlans = useCan("CATALOG_WRITE");
  const { setValue } = useFormContext();
  const billFromName = `${prefix}billFrom`;
  const [chosen, typedStart, typedBillFrom] = useWatch({
    name: [`${prefix}templateId`, `${prefix}startDate`, billFromName],
  });
  const startDate = date.safeParse(typedStart).data ?? today;
  const cards = usePlanCards(plans, { chosen, dateOfBirth, day: date.safeParse(typedBillFrom).data ?? startDate });
  const wantsContract = !alternative || chosen !== alternative.value;
  const offersBillFrom = wantsContract && startDate < today;
  // What is out of sight must not be sent.
  useEffect(() => {
    if (!offersBillFrom && typedBillFrom) setValue(billFromName, "");
  }, [offersBillFrom, typedBillFrom, billFromName, setValue]);

  const addPlan = canAddPlans && (
    <Link href="/admin/plans/new" className="link">
      {t("plan.create")}
    </Link>
  );
  return (
    <div className="grid grid-cols-1 content-start gap-4">
      {plans.length === 0 && <Alert action={addPlan}>{t("plan.noneOnSale")}</Alert>}
      <RadioCardsField
        name={`${prefix}templateId`}
        label={t("fields.plan")}
        options={alternative ? [...cards, alternative] : cards}
      />
      {wantsContract && (
        <DateField name={`${prefix}startDate`} label={t("fields.startDate")} hint={t("plan.startHint")} />
      )}
      {offersBillFrom && (
        <DateField name={billFromName} label={t("fields.billFrom")} hint={t("plan.billFromHint")} optional />
      )}
    </div>
  );
}
