// The building blocks of operations' inputs. They accept what an API client sends and what a person types into a
// form, and they run in the browser too.
import { electronicFormatIBAN, isSEPACountry, isValidBIC, isValidIBAN } from "ibantools";
import { z } from "zod";
import { isIsoDate } from "./dates";
import { parseHundredths } from "./money";
import type { MessageKey, Phrase, PhraseValues } from "./phrases";

type Typed<Schema extends z.ZodType, Input> = z.ZodType<z.output<Schema>, Input>;

/** The second argument of `.refine()`: makes a failed check speak through the message catalogue. */
export function because(key: MessageKey, values?: PhraseValues): { params: { phrase: Phrase } } {
  return { params: { phrase: { key, values } } };
}

export function integer(min: number, max: number): Typed<z.ZodInt, number | string> {
  return z.preprocess(
    (value: number | string) => (typeof value === "string" && /^\s*-?\d+\s*$/.test(value) ? Number(value) : value),
    z.int().min(min).max(max),
  );
}

/** Naming the table lets the permission test aim every operation at another club's rows. */
export function id(table: string): Typed<z.ZodInt, number | string> {
  return integer(1, 2_147_483_647).meta({ "x-id-of": table });
}

export const entityId = id("organizations").optional();

function hundredths(min: number, max: number, unreadable: MessageKey): Typed<z.ZodInt, number | string> {
  const description = `${unreadable === "validation.amount" ? "Euros" : "Percent"}, with two decimals at most.`;
  return z
    .union([z.number(), z.string()])
    .meta({ description })
    .transform((value, context) => {
      const parsed = parseHundredths(value);
      if (parsed !== null && parsed >= min && parsed <= max) return parsed;
      const problem =
        parsed === null ? because(unreadable) : because("validation.range", { min: min / 100, max: max / 100 });
      context.addIssue({ code: "custom", input: value, ...problem });
      return z.NEVER;
    });
}

/** Euros in, cents out. */
export const money = hundredths(0, 99_999_999, "validation.amount");
export const positiveMoney = hundredths(1, 99_999_999, "validation.amount");
/** Percent in, basis points out. */
export const percent = hundredths(0, 10_000, "validation.percent");

function toIsoDate(typed: string): string {
  const dayFirst = /^(\d{1,2})[./](\d{1,2})[./](\d{4})$/.exec(typed);
  return dayFirst ? [dayFirst[3], dayFirst[2]?.padStart(2, "0"), dayFirst[1]?.padStart(2, "0")].join("-") : typed;
}

export const date = z
  .string()
  .trim()
  .overwrite(toIsoDate)
  // Not completed: 27 is 1927 in a date of birth, and 2027 in a contract.
  .refine((value) => !/^\d{1,2}[./,]\d{1,2}[./,]\d{2}$/.test(value), because("validation.shortYear"))
  .refine((value) => isIsoDate(value) && value >= "1900" && value < "2200", because("validation.date"))
  .meta({ format: "date" });

/** `9:05`, `9.05` and `09:05:00` are all 09:05. */
export const timeOfDay = z
  .string()
  .trim()
  .overwrite((typed) =>
    typed.replace(
      /^(\d\d?)(?:[:.,](\d\d)(?::00)?)?$/,
      (_all, hour: string, minute = "00") => `${hour.padStart(2, "0")}:${String(minute)}`,
    ),
  )
  .refine((value) => /^(([01]\d|2[0-3]):[0-5]\d|24:00)$/.test(value), because("validation.time"));

export function line(maxLength: number): z.ZodString {
  return paragraphs(maxLength).refine((value) => !/[\p{Cc}\u2028\u2029]/u.test(value), because("validation.oneLine"));
}

export function paragraphs(maxLength: number): z.ZodString {
  return z.string().trim().normalize().min(1).max(maxLength);
}

export const email = z
  .string()
  .trim()
  .toLowerCase()
  .max(254)
  .refine((value) => /^[^\s\p{Cc}@<>(),;:"\\]+@[\p{L}\d-]+(\.[\p{L}\d-]+)+$/u.test(value), because("validation.email"))
  .meta({ format: "email" });

// Intl also names regions that are no countries (EU, ZZ) and knows codes that ISO does not (UK, DD).
function isCountry(code: string): boolean {
  if (!/^(?!E[UZ]|QO|UN|X[AB]|ZZ)[A-Z]{2}$/.test(code)) return false;
  const isNamed = new Intl.DisplayNames("en", { type: "region" }).of(code) !== code;
  return isNamed && new Intl.Locale(`und-${code}`).region === code;
}

export const country = z.string().trim().toUpperCase().refine(isCountry, because("validation.country"));

export const iban = z
  .string()
  .max(60)
  .overwrite((value) => electronicFormatIBAN(value.replace(/\s/g, "")) ?? "")
  .refine((value) => isValidIBAN(value), { ...because("validation.iban"), abort: true })
  .refine((value) => isSEPACountry(value.slice(0, 2)), because("validation.ibanOutsideSepa"));

export const bic = z.string().trim().toUpperCase().refine(isValidBIC, because("validation.bic"));

export const flag: Typed<z.ZodBoolean, boolean | string> = z.preprocess(
  (value: boolean | string) => (value === "true" ? true : value === "false" ? false : value),
  z.boolean(),
);

/** Left out stays `undefined` ("keep it"); null or an emptied form field becomes `null` ("clear it"). */
export function optional<Schema extends z.ZodType>(
  schema: Schema,
): z.ZodOptional<z.ZodType<z.output<Schema> | null, z.input<Schema> | "" | null>> {
  return z
    .preprocess(
      (value: z.input<Schema> | "" | null) => (typeof value === "string" && value.trim() === "" ? null : value),
      schema.nullable(),
    )
    .optional();
}

export const dryRun = flag.default(false).meta({ description: "Answers as the real call would and changes nothing." });

// For outputs.
export const dateOut = z.iso.date();
export const instantOut = z.iso.datetime();
export const eurosOut = z.number().meta({ description: "Euros" });
