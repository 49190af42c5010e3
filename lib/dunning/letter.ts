import { friendlyFormatIBAN } from "ibantools";
import { nextWorkingDay } from "@/lib/core/calendars";
import { addDays, type IsoDate } from "@/lib/core/dates";
import { formatDate, formatEuros, fullName } from "@/lib/core/format";
import type { Member, Organization } from "@/lib/core/generated/client";
import { toEuros, type Cents } from "@/lib/core/money";
import type { Locale } from "@/lib/core/phrases";
import { decrypt } from "@/lib/core/secrets";
import type { ClubContext } from "@/lib/core/tenancy";
import { translator } from "@/lib/core/translate";
import type { SystemMail } from "@/lib/mail/system-mails";
import type { Claim } from "./claims";
import { totalOf, type PlannedReminder } from "./rules";
import type { Letter } from "./schemas";

export interface Letterhead {
  club: Organization;
  account: { holder: string; iban: string; bic: string | null } | null;
}

export async function loadLetterhead({ db, club: { id } }: ClubContext): Promise<Letterhead> {
  const settings = await db.organizationSettings.findUniqueOrThrow({
    where: { organizationId: id },
    include: { organization: true },
  });
  const { organization: club, creditorIbanEncrypted, creditorName, creditorBic: bic } = settings;
  const iban = creditorIbanEncrypted && friendlyFormatIBAN(decrypt(creditorIbanEncrypted));
  return { club, account: iban ? { holder: creditorName ?? club.name, iban, bic } : null };
}

/** A time to pay does not end on a weekend or holiday (§ 193 BGB). */
export function payByDate(today: IsoDate, paymentDays: number): IsoDate {
  return nextWorkingDay(addDays(today, paymentDays));
}

type Address = Pick<Member, "street" | "postCode" | "city">;

function addressLines(name: string, { street, postCode, city }: Address): string[] {
  return [name, street ?? "", `${postCode ?? ""} ${city ?? ""}`.trim()].filter(Boolean);
}

export function recipientLines(payer: Member, clubCountry: string, locale: Locale): string[] {
  const country = new Intl.DisplayNames(locale, { type: "region" }).of(payer.country) ?? payer.country;
  return [...addressLines(fullName(payer), payer), ...(payer.country === clubCountry ? [] : [country])];
}

/** The new fee is asked for only if no debit will take it. */
export function amountAsked({ asked, fee, rising }: PlannedReminder): Cents {
  return totalOf(asked) + (rising[0].payerIsDebited ? 0 : fee);
}

export function writeLetter(
  plan: PlannedReminder,
  payer: Member,
  { club, account, today, payBy }: Letterhead & { today: IsoDate; payBy: IsoDate },
): Letter {
  const locale = payer.locale ?? club.locale;
  const t = translator(locale);
  const euros = (cents: Cents): string => formatEuros(toEuros(cents), locale);
  const tone = plan.level === 1 ? "first" : plan.isLast ? "last" : "further";
  const feeAsked = amountAsked(plan) - totalOf(plan.asked);
  const feesDebited = totalOf(plan.debitedFees) + plan.fee - feeAsked;
  const total = euros(amountAsked(plan));
  const demand = { amount: total, date: formatDate(payBy, locale) };

  function describe({ number, description, dueDate, memberId, memberName }: Claim): string {
    const subject = memberId === payer.id ? description : `${description} (${memberName})`;
    return t("dunning.letter.line", { number: String(number), subject, date: formatDate(dueDate, locale) });
  }
  const numbers = plan.asked.map(({ number }) => number).join(", ");
  const transfer = account && [
    t("dunning.letter.holder", { name: account.holder }),
    `IBAN: ${account.iban}`,
    ...(account.bic ? [`BIC: ${account.bic}`] : []),
    t("dunning.letter.reference", { member: payer.memberNumber, numbers }),
  ];
  return {
    locale,
    sender: addressLines(club.name, club),
    recipient: recipientLines(payer, club.country, locale),
    date: formatDate(today, locale),
    subject: t(`dunning.letter.subject.${tone}`),
    opening: [
      t("dunning.letter.greeting", { name: fullName(payer) }),
      plan.text ?? t(`dunning.letter.opening.${tone}`),
    ],
    lines: [
      ...plan.asked.map((claim) => ({ text: describe(claim), amount: euros(claim.amount) })),
      ...(feeAsked > 0 ? [{ text: t("dunning.letter.fee"), amount: euros(feeAsked) }] : []),
    ],
    total: { text: t("dunning.letter.total"), amount: total },
    closing: [
      t(transfer ? "dunning.letter.transfer" : "dunning.letter.pay", demand),
      transfer?.join("\n"),
      feesDebited > 0 && t("dunning.letter.feesDebited", { amount: euros(feesDebited) }),
      plan.fee > 0 && t("dunning.letter.lowerLoss"),
      plan.blocksAccess && t("dunning.letter.blocked"),
      t("dunning.letter.crossed"),
      club.contactEmail && t("dunning.letter.contact", { email: club.contactEmail }),
      t("dunning.letter.regards"),
    ].filter((paragraph) => typeof paragraph === "string"),
  };
}

/** The greeting is left to the mail's template. */
export function asMail(letter: Letter, name: string): Pick<SystemMail, "locale" | "variables"> {
  const { locale, subject, opening, lines, total, closing } = letter;
  const amounts = [...lines, total].map(({ text, amount }) => `${text}: ${amount}`);
  const details = [...opening.slice(1), ...amounts, ...closing].join("\n\n");
  return { locale, variables: { name, reminderLevel: subject, details } };
}
