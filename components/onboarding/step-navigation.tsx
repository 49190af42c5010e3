import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import type { WizardStep } from "@/lib/core/generated/enums";
import type { WizardDto } from "@/lib/onboarding/schemas";
import { StepMark } from "./step-mark";
import { stepPath } from "./step-path";

interface Props {
  steps: WizardDto["steps"];
  current: WizardStep;
}

/** Unlike in a `Stepper`, the steps can be done in any order. */
export function StepLinks({ steps, current }: Props): ReactNode {
  const t = useTranslations("onboarding");
  return (
    <nav aria-label={t("stepsLabel")}>
      <ol className="flex flex-wrap gap-1 border-b pb-4">
        {steps.map(({ step, done }, index) => (
          <li key={step}>
            <Link
              href={stepPath(step)}
              aria-current={step === current ? "step" : undefined}
              className="relative flex items-center gap-2 rounded-full py-1 pr-3 pl-1 text-compact font-medium text-muted hover:bg-hover aria-[current]:bg-accent-soft aria-[current]:text-accent-ink"
            >
              <StepMark number={index + 1} done={done}>
                {t(`steps.${step}.name`)}
              </StepMark>
            </Link>
          </li>
        ))}
      </ol>
    </nav>
  );
}

/** An open step offers only to be skipped, so that nobody takes this button for the one that saves. */
export function StepTurner({ steps, current }: Props): ReactNode {
  const t = useTranslations("onboarding");
  const index = steps.findIndex(({ step }) => step === current);
  const [previous, next] = [steps[index - 1], steps[index + 1]];
  const isDone = steps[index]?.done;
  const onward = isDone ? "next" : "skip";
  return (
    <div className="flex flex-wrap gap-2 border-t pt-4">
      {previous && (
        <ButtonLink href={stepPath(previous.step)} variant="ghost">
          {t("previous")}
        </ButtonLink>
      )}
      <ButtonLink
        href={next ? stepPath(next.step) : "/admin"}
        variant={isDone ? "primary" : "ghost"}
        className="ml-auto"
      >
        {next ? t(onward, { step: t(`steps.${next.step}.name`) }) : t("finish")}
      </ButtonLink>
    </div>
  );
}
