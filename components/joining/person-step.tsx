import { Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import { useEffect, type ReactNode } from "react";
import { useFieldArray, useFormContext, useWatch } from "react-hook-form";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CountryField, RadioCardsField, SelectField, type Option } from "@/components/ui/choice-fields";
import { FieldGrid } from "@/components/ui/form";
import { DateField, EmailField, TextField } from "@/components/ui/text-fields";
import { plansForAge } from "@/lib/joining/plans-for-age";
import { MAX_RELATIVES, type Offer } from "@/lib/joining/schemas";
import type { JoinValues } from "./join-values";

function NameAndBirthday({ path }: { path: string }): ReactNode {
  const t = useTranslations("joining.form");
  // The browser knows only its own user.
  const fill = (hint: string): string => (path === "applicant" ? hint : "off");
  return (
    <>
      <TextField name={`${path}.firstName`} label={t("firstName")} autoComplete={fill("given-name")} />
      <TextField name={`${path}.lastName`} label={t("lastName")} autoComplete={fill("family-name")} />
      <DateField name={`${path}.dateOfBirth`} label={t("dateOfBirth")} />
    </>
  );
}

function optionsOf(plans: Offer["plans"]): Option[] {
  return plans.map(({ id, name, price, per }) => ({ value: id, label: `${name} (${price} ${per})` }));
}

/** A relative starts with the plan that was chosen first, which their birthday may rule out. */
function RelativePlan({ index, plans }: { index: number; plans: Offer["plans"] }): ReactNode {
  const t = useTranslations("joining.form");
  const { setValue } = useFormContext();
  const name = `relatives.${index}.planId`;
  const [chosen, birthday, startDate] = useWatch({ name: [name, `relatives.${index}.dateOfBirth`, "startDate"] });
  const { fitting, planId } = plansForAge(plans, { chosen, birthday, startDate });
  useEffect(() => {
    if (planId !== chosen) setValue(name, planId);
  }, [name, planId, chosen, setValue]);
  return <SelectField name={name} label={t("plan")} options={optionsOf(fitting)} />;
}

export function PersonStep({ plans }: { plans: Offer["plans"] }): ReactNode {
  const t = useTranslations("joining.form");
  const { getValues } = useFormContext<JoinValues>();
  const isGuardian = useWatch<JoinValues>({ name: "who" }) === "CHILD";
  const { fields, append, remove } = useFieldArray<JoinValues, "relatives">({ name: "relatives" });

  useEffect(() => {
    const { relatives, planId } = getValues();
    if (isGuardian && relatives.length === 0) append({ planId }, { shouldFocus: false });
  }, [isGuardian, append, getValues]);

  function addRelative(): void {
    const { planId, applicant } = getValues();
    append({ planId, lastName: applicant.lastName }, { shouldFocus: false });
  }

  const whoOptions = (["SELF", "CHILD"] as const).map((value) => ({ value, label: t(`who.${value}`) }));
  return (
    <>
      <RadioCardsField name="who" label={t("who.label")} options={whoOptions} columns={2} />
      <Card title={t(isGuardian ? "guardian" : "applicant")} description={isGuardian && t("guardianHint")}>
        <FieldGrid>
          <NameAndBirthday path="applicant" />
          <EmailField name="applicant.email" label={t("email")} autoComplete="email" />
          <TextField name="applicant.street" label={t("street")} autoComplete="street-address" wide />
          <TextField name="applicant.postCode" label={t("postCode")} autoComplete="postal-code" />
          <TextField name="applicant.city" label={t("city")} autoComplete="address-level2" />
          <CountryField name="applicant.country" label={t("country")} />
          <TextField name="applicant.phone" label={t("phone")} inputMode="tel" autoComplete="tel" optional />
          {isGuardian && (
            <SelectField
              name="applicant.planId"
              label={t("ownPlan")}
              options={optionsOf(plans)}
              placeholder={t("noOwnPlan")}
              optional
              wide
            />
          )}
        </FieldGrid>
      </Card>
      {fields.map(({ id }, index) => (
        <Card
          key={id}
          title={isGuardian && index === 0 ? t("child") : t("relative", { number: index + 1 })}
          actions={
            (!isGuardian || fields.length > 1) && (
              <Button size="sm" variant="ghost" onClick={() => remove(index)}>
                {t("remove")}
              </Button>
            )
          }
        >
          <FieldGrid>
            <NameAndBirthday path={`relatives.${index}`} />
            <RelativePlan index={index} plans={plans} />
          </FieldGrid>
        </Card>
      ))}
      {fields.length < MAX_RELATIVES && (
        <Button onClick={addRelative}>
          <Plus />
          {t("addRelative")}
        </Button>
      )}
    </>
  );
}
