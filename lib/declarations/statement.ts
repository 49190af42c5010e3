import { formatDate, formatZonedDateTime } from "@/lib/core/format";
import type { Locale } from "@/lib/core/phrases";
import { translator } from "@/lib/core/translate";
import { factsOf, type Fact } from "@/lib/documents/sheet";
import type { Declared } from "./schemas";

/** A declaration in words, the same on the page, in the mail and in the PDF. It holds only what the sender typed. */
export function statementOf(declared: Declared, locale: Locale, timezone: string): Fact[] {
  const t = translator(locale);
  const { kind, extraordinary, contract, allContracts, dateOfBirth, endDate } = declared;
  const isCancellation = kind === "CANCELLATION";
  const wording = isCancellation ? (extraordinary ? "EXTRAORDINARY" : "ORDINARY") : "WITHDRAWAL";
  const contracts = [allContracts && t("declarations.statement.all"), contract].filter(Boolean).join(": ");
  return factsOf(
    [t("declarations.fields.kind"), t(`declarations.treatAs.${wording}`)],
    [t("declarations.fields.receivedAt"), formatZonedDateTime(declared.receivedAt, locale, timezone)],
    [t("declarations.fields.name"), declared.name],
    [t("declarations.fields.memberNumber"), declared.memberNumber],
    [t("declarations.fields.dateOfBirth"), dateOfBirth && formatDate(dateOfBirth, locale)],
    [t("declarations.fields.contract"), contracts || t("declarations.statement.unnamed")],
    [
      t("declarations.fields.endDate"),
      isCancellation && (endDate ? formatDate(endDate, locale) : t("declarations.statement.earliest")),
    ],
    [t("declarations.fields.reason"), declared.reason],
    [t("declarations.fields.email"), declared.email],
  );
}

export function statementText(declared: Declared, locale: Locale, timezone: string): string {
  return statementOf(declared, locale, timezone)
    .map(({ label, value }) => `${label}: ${value}`)
    .join("\n");
}
