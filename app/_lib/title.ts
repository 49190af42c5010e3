import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { MessageKey, Translate } from "@/lib/core/phrases";

/** `export const generateMetadata = titled("nav.members")` */
export function titled(key: MessageKey): () => Promise<Metadata> {
  return async () => ({ title: ((await getTranslations()) as Translate)(key) });
}

/** For a title that holds what somebody has typed. Next.js's title template would read `$&` and `$$` as patterns. */
export function typedTitle(text: string): Metadata {
  return { title: { absolute: `${text} · Membership One` } };
}
