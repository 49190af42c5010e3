import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { load } from "@/app/_lib/load";
import { can } from "@/app/_lib/workspace";
import { saveWizardAction } from "@/app/admin/onboarding/actions";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Link } from "@/components/ui/link";
import { Progress } from "@/components/ui/progress";
import { getWizard } from "@/lib/onboarding/wizard";
import { StepMark } from "./step-mark";
import { stepPath } from "./step-path";

/** The checklist on the start page, until the club has gone live or hides it. */
export async function GoLiveCard(): Promise<ReactNode> {
  if (!(await can("SETTINGS_WRITE"))) return null;
  const { steps, currentStep, hidden, checklist } = await load(getWizard, {});
  if (hidden || checklist.completedAt) return null;
  const t = await getTranslations("onboarding");
  const { completedCount: done, totalCount: total } = checklist;
  const actions = (
    <>
      <ActionButton variant="ghost" action={saveWizardAction} input={{ hidden: true }} successMessage={t("hiddenHint")}>
        {t("hide")}
      </ActionButton>
      <ButtonLink href={stepPath(currentStep)} variant="primary">
        {t(done === 0 && currentStep === "PROFILE" ? "start" : "resume")}
      </ButtonLink>
    </>
  );
  return (
    <Card title={t("checklist")} description={t("progress", { done, total })} actions={actions}>
      <Progress label={t("checklist")} value={done} max={total} />
      <ol className="-mx-2 mt-3 grid grid-cols-1 gap-x-4 sm:grid-flow-col sm:grid-cols-2 sm:grid-rows-4">
        {steps.map((each, index) => (
          <li key={each.step}>
            <Link href={stepPath(each.step)} className="relative flex items-center gap-3 rounded-lg p-2 hover:bg-hover">
              <StepMark number={index + 1} done={each.done}>
                <span className={each.done ? "text-muted" : "font-medium"}>{t(`steps.${each.step}.title`)}</span>
              </StepMark>
            </Link>
          </li>
        ))}
      </ol>
    </Card>
  );
}
