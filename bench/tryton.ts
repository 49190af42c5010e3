import type { Options } from "./options";
import type { Target } from "./targets";

/** Contracts and debits a second, from an earlier run of Tryton on a machine with 2 cores. */
const STATED_RATES = { "tryton-billing": 16, "tryton-sepa": 21 };

/** The benchmark does not run Tryton, so the target's name says where its rate comes from. */
export function againstTryton(what: string, rate: number, flag: keyof typeof STATED_RATES, options: Options): Target {
  const theirs = options[flag] ?? STATED_RATES[flag];
  const source = options[flag] ? `from --${flag}` : "stated, not measured now";
  return { name: `${what} / Tryton's ${theirs} a second (${source})`, value: rate / theirs, atLeast: 200 };
}
