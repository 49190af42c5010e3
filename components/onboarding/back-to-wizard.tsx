"use client";

import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { stepPath, VIA_WIZARD } from "./step-path";

/** Shows on a provider's settings when the wizard's payment step has led there. */
export function BackToWizard({ label }: { label: string }): ReactNode {
  if (useSearchParams().get(VIA_WIZARD.name) !== VIA_WIZARD.value) return null;
  return <ButtonLink href={stepPath("PAYMENT")}>{label}</ButtonLink>;
}
