import { dateOfSerial } from "./read-dates";
import { refusal } from "./problems";
import type { Cell } from "./table";

/** A number is how many digits a format such as `00000` fills with zeros. */
export type NumberStyle = "date" | "time" | "percent" | number;

export interface CellSource {
  type?: string;
  style?: string;
  value?: string;
  isFormula: boolean;
}

export interface Lookups {
  strings: string[];
  styles: NumberStyle[];
  date1904: boolean;
}

/** Stands for a formula that no spreadsheet has worked out yet. */
const NO_RESULT = "#FORMULA!";

/** Takes the number of a built-in format, or the code of a workbook's own. */
export function numberStyleOf(format: number | string): NumberStyle {
  if (typeof format === "number") {
    if ((format >= 14 && format <= 17) || format === 22) return "date";
    return format === 9 || format === 10 ? "percent" : format >= 18 && format <= 21 ? "time" : 0;
  }
  const code = format.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard/gi, "");
  if (/[dy]/i.test(code)) return "date";
  if (/h/i.test(code)) return "time";
  return code.includes("%") ? "percent" : (/^(?:\D?-)?(0+)$/.exec(code)?.[1]?.length ?? 0);
}

function shownNumber(number: number, style: NumberStyle, date1904: boolean): Cell {
  if (style === "date") return dateOfSerial(number, date1904) ?? number;
  if (style === "percent") return `${Number((number * 100).toPrecision(12))} %`;
  if (style === "time")
    return number >= 0 && number < 1 ? new Date(number * 86_400_000 + 500).toISOString().slice(11, 16) : number;
  const isPadded = Number.isInteger(number) && number >= 0 && String(number).length < style;
  return isPadded ? String(number).padStart(style, "0") : number;
}

export function cellOf({ type, style, value, isFormula }: CellSource, lookups: Lookups): Cell {
  if (!value) return isFormula && (value === undefined || type !== "str") ? NO_RESULT : "";
  if (type === "s") {
    const shared = lookups.strings[Number(value)];
    if (shared === undefined) throw refusal("damaged");
    return shared;
  }
  if (type === "b") return value === "1" ? "true" : "false";
  const number = type === undefined || type === "n" ? Number(value) : NaN;
  if (!Number.isFinite(number)) return value.trim();
  // A spreadsheet shows 15 digits; the rest is the noise of binary fractions.
  const shown = Number.isInteger(number) ? number : Number(number.toPrecision(15));
  return shownNumber(shown, lookups.styles[Number(style ?? 0)] ?? 0, lookups.date1904);
}
