import type { SearchParams } from "@/app/_lib/url-state";
import type { WizardStep } from "@/lib/core/generated/enums";
import type { WizardDto } from "@/lib/onboarding/schemas";

export interface StepProps {
  wizard: WizardDto;
  /** What is open within the step: an id, or `new`. */
  item?: string;
  query: SearchParams;
}

export function slugOf(step: WizardStep): string {
  return step.toLowerCase().replace("_", "-");
}

export function stepPath(step: WizardStep): string {
  return `/admin/onboarding/${slugOf(step)}`;
}

/** Marks a link out of the wizard, so that the settings offer the way back. */
export const VIA_WIZARD = { name: "via", value: "onboarding" };

export function viaWizard(path: string): string {
  return `${path}?${VIA_WIZARD.name}=${VIA_WIZARD.value}`;
}
