"use client";

import { useLocale } from "next-intl";
import dynamic from "next/dynamic";
import type { ComponentType, ReactNode } from "react";
import type { Locale } from "@/lib/core/phrases";

// Without a `loading` part there is no fallback to flash: the server's page stays until the script has arrived.
const LANGUAGES: Record<Locale, ComponentType<{ children: ReactNode }>> = {
  de: dynamic(() => import("./german")),
  en: dynamic(() => import("./english")),
};

/** Every message of the reader's language, as a script that the browser keeps, instead of a part of each page. */
export function AllMessages({ children }: { children: ReactNode }): ReactNode {
  const Language = LANGUAGES[useLocale()];
  return <Language>{children}</Language>;
}
