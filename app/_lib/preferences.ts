import { LOCALES, type Locale } from "@/lib/core/phrases";

export const LOCALE_COOKIE = "locale";
export const THEME_COOKIE = "theme";
export const THEMES = ["system", "light", "dark"] as const;
export type Theme = (typeof THEMES)[number];

export function toTheme(value: string | undefined): Theme {
  return THEMES.find((theme) => theme === value) ?? "system";
}

/** The language of a visitor who is not signed in. */
export function chooseLocale(cookie: string | undefined, acceptLanguage: string | null): Locale {
  const accepted = (acceptLanguage ?? "")
    .toLowerCase()
    .split(",")
    .map((entry) => ({ language: entry.trim().split(/[-;]/)[0], weight: Number(/q=([\d.]+)/.exec(entry)?.[1] ?? 1) }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight)
    .map(({ language }) => language);
  return [cookie, ...accepted].flatMap((wish) => LOCALES.filter((locale) => locale === wish))[0] ?? "de";
}

/** In the browser. */
export function rememberPreference(name: typeof LOCALE_COOKIE | typeof THEME_COOKIE, value: string): void {
  const secure = location.protocol === "https:" ? "; secure" : "";
  document.cookie = `${name}=${value}; path=/; max-age=31536000; samesite=lax${secure}`;
}
