"use client";

import { useTranslations } from "next-intl";
import { useSyncExternalStore, type ReactNode } from "react";
import { Toaster as Sonner } from "sonner";

const classNames = {
  toast:
    "floating flex w-full items-center gap-2.5 px-4 py-3 font-sans text-sm font-medium text-ink max-sm:pointer-events-none",
  description: "font-normal text-muted!",
  success: "[&_svg]:text-success",
  warning: "[&_svg]:text-warning",
  error: "[&_svg]:text-danger",
};

/** Below Tailwind's `sm`, where dialogs and the portal's navigation sit at the bottom. */
const PHONE = "(width < 40rem)";
const BELOW_HEADER = { top: 60 };

function watchWidth(onChange: () => void): () => void {
  const query = matchMedia(PHONE);
  query.addEventListener("change", onChange);
  return () => query.removeEventListener("change", onChange);
}

export function Toaster(): ReactNode {
  const t = useTranslations("common");
  const isPhone = useSyncExternalStore(
    watchWidth,
    () => matchMedia(PHONE).matches,
    () => false,
  );
  return (
    <Sonner
      position={isPhone ? "top-center" : "bottom-right"}
      offset={BELOW_HEADER}
      mobileOffset={BELOW_HEADER}
      containerAriaLabel={t("notifications")}
      duration={5000}
      toastOptions={{ unstyled: true, classNames }}
    />
  );
}
