import { phraseOf } from "./problems";
import { unreadable, type ColumnStyle, type Reading } from "./reading";
import type { DecimalMark } from "./schemas";
import type { Cell } from "./table";

const MAX_HUNDREDTHS = 99_999_999;
const EITHER_MARK = /^[1-9]\d{0,2}[.,]\d{3}$/;
const FORMS: Record<DecimalMark, RegExp> = {
  COMMA: /^(\d*|[1-9]\d{0,2}(?:\.\d{3})+)(?:,(\d+))?$/,
  POINT: /^(\d*|[1-9]\d{0,2}(?:,\d{3})+)(?:\.(\d+))?$/,
};

function unsigned(text: string): { digits: string; isNegative: boolean } {
  const bare = text
    .slice(0, 60)
    .replace(/[\s€%'’]|euro?/gi, "")
    .replace(/[−–—]/g, "-")
    .replace(/[.,]--?$/, "");
  const negative = /^-(.+)$|^(.+)-$|^\((.+)\)$/.exec(bare);
  return { digits: negative?.[1] ?? negative?.[2] ?? negative?.[3] ?? bare.replace(/^\+/, ""), isNegative: !!negative };
}

/** The decimal mark that an amount such as 29,90 proves. */
export function markShownBy(cell: Cell): DecimalMark | undefined {
  if (typeof cell === "number") return undefined;
  const { digits } = unsigned(cell);
  const [fitsComma, fitsPoint] = [FORMS.COMMA.test(digits), FORMS.POINT.test(digits)];
  return fitsComma === fitsPoint ? undefined : fitsComma ? "COMMA" : "POINT";
}

/** Euros as cents, or percent as basis points. */
export function readHundredths(written: Cell, style: ColumnStyle): Reading<number> {
  const cell = /^-?\d(\.\d+)?e[+-]\d\d?$/i.test(String(written)) ? Number(written) : written;
  const { digits, isNegative } = unsigned(typeof cell === "number" ? cell.toFixed(8) : cell);
  if (digits === "-") return {};
  const own = typeof cell === "number" ? "POINT" : markShownBy(cell);
  const mark = own ?? (EITHER_MARK.test(digits) ? style.decimalMark : "POINT");
  if (!mark) return unreadable("decimalMark");
  const parts = /\d/.test(digits) && FORMS[mark].exec(digits);
  if (!parts) return unreadable("amount");
  const exact = Number(`${(parts[1] ?? "").replace(/\D/g, "")}.${parts[2] ?? ""}0`) * 100;
  const hundredths = Math.round(exact);
  // 29.899999999 is how some programs write 29.90; 29.905 is no amount of money.
  if (Math.abs(exact - hundredths) > 0.001) return unreadable("tooManyDecimals");
  if (hundredths > MAX_HUNDREDTHS) return unreadable("amountTooLarge");
  return { value: isNegative && hundredths > 0 ? -hundredths : hundredths };
}

export function readPrice(cell: Cell, style: ColumnStyle): Reading<number> {
  if (/^((beitrags)?frei|befreit|kostenlos|free|exempt)$/i.test(String(cell))) return { value: 0 };
  const reading = readHundredths(cell, style);
  return (reading.value ?? 0) < 0 ? unreadable("negativePrice") : reading;
}

export function readDiscountPercent(cell: Cell, style: ColumnStyle): Reading<number> {
  const reading = readHundredths(cell, style);
  const percent = reading.value ?? 0;
  if (percent < 0 || percent > 10_000) return unreadable("percent");
  return percent > 0 && percent < 100 ? { ...reading, warning: phraseOf("smallPercent") } : reading;
}

export function readVatRate(cell: Cell, style: ColumnStyle): Reading<number> {
  const reading = readHundredths(cell, style);
  const rate = reading.value ?? 0;
  // 0.19 could be a rate or a share.
  return rate < 0 || rate > 10_000 || (rate > 0 && rate < 100) ? unreadable("vatRate") : reading;
}
