"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CheckboxField, SelectField } from "@/components/ui/choice-fields";
import { FieldGrid } from "@/components/ui/form";
import { useFormat } from "@/components/ui/format";
import { DateField } from "@/components/ui/text-fields";
import { useClub } from "@/components/ui/use-club";
import type { PlanDto } from "@/lib/catalog/schemas";
import { addMonths, dateOf, dateParts, isIsoDate } from "@/lib/core/dates";
import { BillingCycle } from "@/lib/core/generated/enums";
import { USUAL_VAT_PERCENT, type ImportOptions, type ImportSummary } from "@/lib/imports/schemas";

export type ClubPlan = Pick<PlanDto, "id" | "name" | "price" | "billingCycle">;

/** Never filled in beforehand: only the club knows what its old system has charged. */
function BillFrom({ missing }: { missing: number }): ReactNode {
  const t = useTranslations("importWizard.questions");
  const format = useFormat();
  const { today } = useClub();
  const { setValue } = useFormContext();
  const typed = String(useWatch({ name: "billFrom" }) ?? "");
  const { year, month } = dateParts(today);
  const suggestions = new Set([addMonths(dateOf(year, month, 1), 1), dateOf(year + 1, 1, 1)]);
  return (
    <div className="grid grid-cols-1 gap-2">
      <DateField
        name="billFrom"
        label={t("billFrom")}
        hint={missing > 0 ? t("billFromMissing", { count: missing }) : t("billFromHint")}
        className="max-w-40 tabular-nums"
      />
      <div className="flex flex-wrap gap-2">
        {[...suggestions].map((day) => (
          <Button key={day} size="sm" onClick={() => setValue("billFrom", day, { shouldValidate: true })}>
            {t("from", { date: format.date(day) })}
          </Button>
        ))}
      </div>
      {isIsoDate(typed) && typed < today && <Alert tone="warning">{t("billsThePast")}</Alert>}
    </div>
  );
}

/** An answered question stays, so that the answer can be changed. */
export function MoneyQuestions({ options, summary }: { options: ImportOptions; summary: ImportSummary }): ReactNode {
  const t = useTranslations("importWizard.questions");
  const { rowsNeedingBillFrom, lapsedMandates } = summary;
  const asksBillFrom = rowsNeedingBillFrom > 0 || options.billFrom !== null;
  const asksLastUse = lapsedMandates > 0 || options.mandatesLastUsedOn !== null;
  const asksDebts = summary.openingBalances.debtCount > 0;
  if (!asksBillFrom && !asksLastUse && !asksDebts) return null;
  return (
    <Card title={t("title")}>
      <div className="grid grid-cols-1 gap-5">
        {asksBillFrom && <BillFrom missing={rowsNeedingBillFrom} />}
        {asksLastUse && (
          <DateField
            name="mandatesLastUsedOn"
            label={t("lastUsed")}
            hint={t("lastUsedHint", { count: lapsedMandates })}
            className="max-w-40 tabular-nums"
            optional
          />
        )}
        {asksDebts && <CheckboxField name="collectBalances" label={t("collect")} hint={t("collectHint")} />}
      </div>
    </Card>
  );
}

interface FoundPlans {
  options: ImportOptions;
  found: ImportSummary["plans"];
}

/** What a list seldom has a column for. */
function NewPlanFields({ options, found }: FoundPlans): ReactNode {
  const t = useTranslations("importWizard.plans");
  const cycleName = useTranslations("plans.billingCycle");
  const has = (wanted: string): boolean => found.some(({ action }) => action === wanted);
  const rates = new Set([0, 7, USUAL_VAT_PERCENT, options.newPlanVatRate ?? 0]);
  return (
    <>
      {(has("UNKNOWN") || options.newPlanCycle !== null) && (
        <SelectField
          name="newPlanCycle"
          label={t("cycle")}
          hint={t("cycleHint")}
          options={Object.values(BillingCycle).map((value) => ({ value, label: cycleName(value) }))}
        />
      )}
      {(has("UNKNOWN") || has("CREATE")) && (
        <SelectField
          name="newPlanVatRate"
          label={t("vat")}
          hint={t("vatHint")}
          placeholder={t("vatUnchosen", { rate: USUAL_VAT_PERCENT })}
          options={[...rates].map((rate) => ({ value: rate, label: t("vatRate", { rate }) }))}
        />
      )}
    </>
  );
}

export function PlanQuestions({ options, found, plans }: FoundPlans & { plans: ClubPlan[] }): ReactNode {
  const t = useTranslations("importWizard.plans");
  const cycleName = useTranslations("plans.billingCycle");
  const format = useFormat();
  if (found.length === 0) return null;
  const terms = (price: number | null, cycle: BillingCycle | null): string =>
    [price !== null && format.money(price), cycle && cycleName(cycle)].filter(Boolean).join(", ");
  const choices = plans.map((plan) => ({
    value: plan.id,
    label: `${plan.name} (${terms(plan.price, plan.billingCycle)})`,
  }));
  return (
    <Card title={t("title")} description={t("description")}>
      <FieldGrid>
        <NewPlanFields options={options} found={found} />
        {found.map(({ name, action, planName, price, billingCycle, rows }, index) => {
          const unchosen = t(`unchosen.${action}`, { name: planName ?? name, terms: terms(price, billingCycle) });
          return (
            <SelectField
              key={name}
              name={`planIds.${index}`}
              label={<span className="wrap-anywhere">{t("label", { name, count: rows })}</span>}
              hint={(action === "CREATE" || action === "UNKNOWN") && t(`hints.${action}`)}
              options={[{ value: "", label: unchosen }, ...choices]}
            />
          );
        })}
      </FieldGrid>
    </Card>
  );
}
