// AfterPay's JSON objects count in euros, and their totals must equal the sum of their items.
import { share, sum, toEuros, toPercent, vatInGross, type Cents } from "@/lib/core/money";
import type { Debit, OrderLine } from "../collector";
import { toBase64Json } from "./envelope";
import { freeText } from "./formats";

const MAX_LENGTH = 1024;

/** Shares out a part of the lines' total, to the cent. */
export function partOf(lines: readonly OrderLine[], amount: Cents): OrderLine[] {
  const total = sum(lines.map(({ gross }) => gross));
  if (total <= 0 || amount === total) return [...lines];
  let [passed, given] = [0, 0];
  const parts = lines.map((line) => {
    passed += line.gross;
    const gross = share(passed, amount, total) - given;
    given += gross;
    return { ...line, gross, vat: vatInGross(gross, line.rate) };
  });
  return parts.filter(({ gross }) => gross !== 0);
}

/** One line per VAT rate, from the VAT in the amount. What no rate accounts for is free of VAT. */
export function linesFor(amount: Cents, vat: Debit["vat"], description: string): OrderLine[] {
  const taxed = vat
    .filter(({ rate }) => rate > 0)
    .map(({ rate, amount: tax }) => ({ description, rate, vat: tax, gross: share(tax, 10_000 + rate, rate) }));
  const rest = amount - sum(taxed.map(({ gross }) => gross));
  // Half a cent of rounded VAT stands for several cents of the price.
  const rounding = sum(taxed.map(({ rate }) => Math.ceil((10_000 + rate) / rate)));
  const [first, ...others] = taxed;
  if (!first || rest > rounding) return [...taxed, { description, rate: 0, vat: 0, gross: rest }];
  const isRounding = rest >= -rounding && first.gross + rest > first.vat;
  return isRounding ? [{ ...first, gross: first.gross + rest }, ...others] : partOf(taxed, amount);
}

function itemsOf(lines: readonly OrderLine[], descriptionLength: number): object[] {
  return lines.map(({ description, gross, rate, vat }) => ({
    // By rate and not by position, so that a later part names the same article.
    productId: `VAT${rate}`,
    description: freeText(description, descriptionLength) || "-",
    quantity: 1,
    grossUnitPrice: toEuros(gross),
    netUnitPrice: toEuros(gross - vat),
    vatPercent: toPercent(rate),
    vatAmount: toEuros(vat),
  }));
}

function byRate(lines: readonly OrderLine[]): OrderLine[] {
  return [...new Set(lines.map(({ rate }) => rate))].map((rate) => {
    const same = lines.filter((line) => line.rate === rate);
    const description = [...new Set(same.map((line) => line.description))].join(", ");
    return { description, rate, gross: sum(same.map(({ gross }) => gross)), vat: sum(same.map(({ vat }) => vat)) };
  });
}

// The field holds about four items, so lines are joined by rate and their texts cut until it fits.
function encode(lines: readonly OrderLine[], wrap: (items: object[]) => unknown): string {
  const versions = [128, 64, 32, 12].map((length) => toBase64Json(wrap(itemsOf(byRate(lines), length))));
  return versions.reduce((chosen, shorter) => (chosen.length <= MAX_LENGTH ? chosen : shorter));
}

/** Serves as Order and as OrderSummary. */
export function orderOf(lines: readonly OrderLine[]): string {
  const totalGrossAmount = toEuros(sum(lines.map(({ gross }) => gross)));
  const totalNetAmount = toEuros(sum(lines.map(({ gross, vat }) => gross - vat)));
  return encode(lines, (items) => ({ totalGrossAmount, totalNetAmount, currency: "EUR", items }));
}

export function refundOrderOf(lines: readonly OrderLine[]): string {
  return encode(lines, (items) => items.map((item) => ({ refundType: "Refund", ...item })));
}
