import { agePricesOf } from "@/lib/catalog/plan-parts";
import { dateIn, fromDbDate } from "@/lib/core/dates";
import { deviceName } from "@/lib/core/device-name";
import { formatZonedDateTime, fullName } from "@/lib/core/format";
import type { Discount, Member } from "@/lib/core/generated/client";
import type { ClubContext } from "@/lib/core/tenancy";
import { addressLines, letterheadOf, loadSender, type Sender } from "@/lib/documents/letterhead";
import { factsOf, heading, paragraph, present, type Block, type Fact, type Sheet } from "@/lib/documents/sheet";
import { wordingIn, type Wording } from "@/lib/documents/wording";
import { isMinor } from "@/lib/members/age";
import { feeOn, listPriceOn, wasTakenBack, type ContractRow, type ItemRow } from "./contract-dto";

export type MemberWithGuardian = Member & { guardian: Member | null };

function durationOf({ t, date }: Wording, firstDay: Date, lastDay: Date | null): string {
  const start = date(fromDbDate(firstDay));
  if (!lastDay) return t("contracts.terms.from", { start });
  return t("contracts.terms.fromTo", { start, end: date(fromDbDate(lastDay)) });
}

function priceTable(words: Wording, row: ContractRow, items: ItemRow[], { smallBusiness }: Sender): Block {
  const { t, euros, percent } = words;
  return {
    type: "table",
    columns: [
      { header: t("documents.contract.item") },
      { header: t("documents.contract.charged"), width: 30 },
      { header: t("billing.invoice.vatRate"), width: 15, figures: true },
      { header: t("documents.contract.grossPrice"), width: 28, figures: true },
    ],
    rows: items.map((item) => {
      const isLimited = item.endsOn !== null || item.startsOn > row.startDate;
      const name = `${t(`billing.types.${item.kind}`)}: ${item.name}`;
      const days = durationOf(words, item.startsOn, item.endsOn);
      return [
        isLimited && item.kind !== "JOINING_FEE" ? `${name}\n${days}` : name,
        t(`plans.billingCycle.${item.billingCycle}`),
        percent(smallBusiness ? 0 : item.vatRate),
        euros(listPriceOn(row, item, fromDbDate(item.startsOn))),
      ];
    }),
    totals: [],
  };
}

function priceRules(words: Wording, fee: ItemRow, discounts: Discount[]): Fact[] {
  const { t, euros, percent, date } = words;
  const priced = (cents: number): string => `${euros(cents)} ${t(`contracts.per.${fee.billingCycle}`)}`;
  const { trialUntil, familyDiscount } = fee;
  const byAge = agePricesOf(fee).map(({ fromAge: age, price }) =>
    t("documents.contract.fromAge", { age, price: priced(price) }),
  );
  const steps = fee.priceSteps.map((step) => `${durationOf(words, step.startsOn, null)}: ${priced(step.priceCents)}`);
  const reductions = discounts.map(({ name, firstDay, lastDay, percent: rate, amountCents }) => {
    return `${name}: ${rate > 0 ? percent(rate) : euros(amountCents)} (${durationOf(words, firstDay, lastDay)})`;
  });
  const base = t("documents.contract.basePrice", { price: priced(fee.priceCents) });
  const trial = trialUntil && { price: priced(fee.trialPriceCents), date: date(fromDbDate(trialUntil)) };
  return factsOf(
    [t("contracts.terms.trial"), trial && t("documents.contract.trial", trial)],
    [t("contracts.terms.agePrices"), byAge.length > 0 && [base, ...byAge].join("\n")],
    [t("documents.contract.priceChanges"), steps.join("\n")],
    [
      t("contracts.terms.familyDiscount"),
      familyDiscount > 0 && t("documents.contract.familyDiscount", { percent: percent(familyDiscount) }),
    ],
    [t("documents.contract.discounts"), reductions.join("\n")],
    [t("contracts.terms.periods"), fee.billingCycle !== "ONE_TIME" && t(`contracts.terms.anchor.${fee.anchor}`)],
  );
}

function termFacts({ t, date }: Wording, row: ContractRow, fee: ItemRow): Fact[] {
  const { cancellationNoticeDays: days, cancellationNoticeMonths: months, renewalMonths } = row;
  const [minimumTermEnd, endDate] = [fromDbDate(row.minimumTermEnd), fromDbDate(row.endDate)];
  const recurs = fee.billingCycle !== "ONE_TIME";
  const period =
    months === null ? t("contracts.terms.noticeDays", { days }) : t("contracts.terms.noticeMonths", { months });
  const notice = t(`contracts.terms.noticeTo.${renewalMonths ? "TERM_END" : row.noticeTo}`, { period });
  const minimum = minimumTermEnd && { months: row.termMonths, date: date(minimumTermEnd) };
  const openEnd = t(recurs ? "contracts.terms.openEnded" : "contracts.terms.noEnd");
  return factsOf(
    [t("contracts.fields.startDate"), date(fromDbDate(row.startDate))],
    [t("contracts.terms.minimumTerm"), minimum ? t("documents.contract.term", minimum) : t("contracts.terms.none")],
    [t("contracts.terms.notice"), recurs && row.autoRenew && notice],
    [t("contracts.terms.renewal"), renewalMonths !== null && t("contracts.terms.renewsBy", { months: renewalMonths })],
    [t("contracts.fields.endDate"), endDate ? date(endDate) : openEnd],
  );
}

function signatureBlocks(
  { t }: Wording,
  club: string,
  row: ContractRow,
  signedAt: string | null,
  byGuardian: boolean,
): Block[] {
  if (!signedAt) {
    const signer = t(byGuardian ? "documents.contract.guardianSigns" : "documents.contract.memberSigns");
    return [
      {
        type: "signatures",
        labels: [t("documents.pdf.placeAndDate"), signer, t("documents.contract.clubSigns", { club })],
      },
    ];
  }
  const facts = factsOf(
    [t("contracts.fields.signerName"), row.signerName],
    [t("documents.contract.signedAt"), signedAt],
    [t("documents.contract.recordedBy"), row.signatureRecordedBy],
    [t("documents.contract.device"), present([row.signatureIp, deviceName(row.signatureUserAgent)]).join(" · ")],
  );
  return [heading(t("documents.contract.signature")), { type: "facts", facts }];
}

/** The contract as its row has it: with the evidence if it is signed, else as a draft with lines to sign on. */
export async function contractSheet(
  context: ClubContext,
  row: ContractRow,
  member: MemberWithGuardian,
): Promise<Sheet> {
  const { db, club } = context;
  const sender = await loadSender(context);
  const discounts = await db.discount.findMany({ where: { contractId: row.id }, orderBy: { firstDay: "asc" } });
  const day = row.signedAt ? dateIn(club.timezone, row.signedAt) : context.today;
  const dateOfBirth = fromDbDate(member.dateOfBirth);
  const byGuardian = isMinor(dateOfBirth, day);
  const guardian = byGuardian ? member.guardian : null;
  const locale = guardian?.locale ?? member.locale ?? club.locale;
  const words = wordingIn(locale);
  const { t, date } = words;
  const fee = feeOn(row, fromDbDate(row.startDate));
  const items = row.items.filter((item) => !wasTakenBack(item));
  const addressee = guardian?.street ? guardian : member;
  const parties = {
    club: sender.name,
    member: fullName(member),
    born: dateOfBirth ? date(dateOfBirth) : "none",
    guardian: guardian ? fullName(guardian) : "none",
    plan: fee.name,
  };
  const signedAt = row.signedAt && formatZonedDateTime(row.signedAt, locale, club.timezone);
  return {
    locale,
    letterhead: letterheadOf(sender, locale),
    recipient: addressLines({ ...addressee, name: fullName(addressee), companyName: null }, sender, locale),
    info: factsOf(
      [t("documents.contract.number"), String(row.number)],
      [t("members.fields.memberNumber"), member.memberNumber],
      [t("documents.pdf.date"), date(day)],
    ),
    title: t(signedAt ? "documents.contract.title" : "documents.contract.draft", { number: String(row.number) }),
    blocks: [
      paragraph(t("documents.contract.parties", parties)),
      priceTable(words, row, items, sender),
      { type: "facts", facts: priceRules(words, fee, discounts) },
      heading(t("documents.contract.terms")),
      { type: "facts", facts: termFacts(words, row, fee) },
      paragraph(t("documents.contract.forCause")),
      ...signatureBlocks(words, sender.name, row, signedAt, byGuardian),
    ],
  };
}
