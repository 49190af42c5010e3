import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type { Locale } from "@/lib/core/phrases";
import type { Messages } from "@/messages";

const MESSAGES = path.resolve(import.meta.dirname, "../../../messages");

const NAMESPACES = readdirSync(path.join(MESSAGES, "en"))
  .filter((file) => file.endsWith(".json"))
  .map((file) => path.basename(file, ".json"));

/** next-intl shows the key in place of a message that it lacks. Mail addresses, links and file names look alike. */
const MESSAGE_KEY = new RegExp(
  String.raw`(?<![\w./@-])(?:${NAMESPACES.join("|")})(?:\.(?!(?:csv|json|pdf|xlsx?|xml|zip)\b)\w+)+(?![\w@-]|\.\w)`,
  "g",
);
const LOST_VALUE = /\b(?:undefined|NaN|Invalid Date)\b|\[object Object\]/g;

const ERROR_HEADINGS = ["de", "en"].flatMap((locale) => {
  const common: Messages["common"] = JSON.parse(readFileSync(path.join(MESSAGES, locale, "common.json"), "utf8"));
  return [common.failure.title, common.notFound.title, common.forbidden.title];
});

export function faultsInText(page: { language: string; heading: string; text: string }, locale: Locale) {
  return [
    ...(page.language === locale ? [] : [`is in "${page.language}"`]),
    ...(ERROR_HEADINGS.includes(page.heading) ? [`error page: ${page.heading}`] : []),
    ...(page.text.match(MESSAGE_KEY) ?? []).map((key) => `missing translation: ${key}`),
    ...(page.text.match(LOST_VALUE) ?? []).map((value) => `lost value: ${value}`),
  ];
}
