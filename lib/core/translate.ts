import { createTranslator } from "use-intl/core";
import { explainFailure } from "./call-failures";
import { messages } from "@/messages";
import { isIsoDate } from "./dates";
import { formatDate } from "./format";
import type { Locale, Phrase, PhraseValues, Translate } from "./phrases";

const translators: Partial<Record<Locale, Translate>> = {};

/** For text made outside React: errors, mails, invoice lines, CSV headers. */
export function translator(locale: Locale): Translate {
  return (translators[locale] ??= createTranslator({ locale, messages: messages[locale] }) as Translate);
}

export function say({ key, values = {} }: Phrase, locale: Locale): string {
  const local: PhraseValues = {};
  for (const [name, value] of Object.entries(values)) {
    local[name] = typeof value === "string" && isIsoDate(value) ? formatDate(value, locale) : value;
  }
  const t = translator(locale);
  if (typeof values.failure === "string") local.failure = explainFailure(values.failure, t);
  return t(key, local);
}
