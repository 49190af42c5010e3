import type { Messages } from "@/messages";

type Leaves<Tree> = {
  [Name in keyof Tree & string]: Tree[Name] extends string ? Name : `${Name}.${Leaves<Tree[Name]>}`;
}[keyof Tree & string];

export const LOCALES = ["de", "en"] as const;
export type Locale = (typeof LOCALES)[number];
export type MessageKey = Leaves<Messages>;
export type PhraseValues = Record<string, string | number>;

/** A message that is not in a language yet. It is put into words where the reader is known. */
export interface Phrase {
  key: MessageKey;
  /** ISO dates among the values are written the reader's way, and so is `failure`, the reason why a call failed. */
  values?: PhraseValues;
}

export type Translate = (key: MessageKey, values?: PhraseValues) => string;
