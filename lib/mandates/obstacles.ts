import { Prisma } from "@/lib/core/database";
import { addMonths, type IsoDate } from "@/lib/core/dates";
import type { MandateType } from "@/lib/core/generated/enums";
import type { Settings } from "@/lib/organizations/settings";
import { COLLECTOR_CAPABILITIES } from "@/lib/providers/capabilities";
import { OUTSIDE_EEA } from "@/lib/providers/sepa-file/characters";

const MONTHS_UNTIL_LAPSE = 36;

/** A mandate last presented (or, if never, signed) before this day has lapsed. */
export function lapseCutoff(today: IsoDate): IsoDate {
  return addMonths(today, -MONTHS_UNTIL_LAPSE);
}

/** Joins the default mandate, as `mandate`, to a query that has the member as `payer`. */
export const JOIN_DEFAULT_MANDATE = Prisma.sql`
  LEFT JOIN mandates mandate ON mandate.member_id = payer.id AND mandate.is_default`;

/** The business code in characters 5 to 7 is free to choose and no part of a creditor's identity. */
export function creditorIdentity(creditorId: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`overlay(${creditorId} PLACING 'ZZZ' FROM 5)`;
}

/** The one definition of who cannot be debited, as an `Obstacle` or NULL. Needs `JOIN_DEFAULT_MANDATE`. */
export function obstacleSql(settings: Settings, today: IsoDate): Prisma.Sql {
  const refusedTypes: readonly MandateType[] = COLLECTOR_CAPABILITIES[settings.collector].refusedMandateTypes;
  return Prisma.sql`CASE
    WHEN payer.payment_method <> 'DIRECT_DEBIT' THEN 'PAYS_OTHERWISE'
    WHEN mandate.id IS NULL THEN 'NO_MANDATE'
    WHEN mandate.blocked_by IS NOT NULL THEN 'MANDATE_BLOCKED'
    WHEN coalesce(mandate.last_used_on, mandate.signed_on) < ${lapseCutoff(today)}::date THEN 'MANDATE_LAPSED'
    WHEN ${creditorIdentity(Prisma.sql`mandate.creditor_id`)} <> ${creditorIdentity(Prisma.sql`${settings.creditorId}::text`)}
      THEN 'OTHER_CREDITOR'
    WHEN mandate.type::text = ANY(${refusedTypes}::text[]) THEN 'MANDATE_TYPE'
    WHEN ${settings.collector === "SEPA_FILE"}::boolean AND (payer.street IS NULL OR payer.city IS NULL)
      AND (${settings.banksAbroad}::boolean OR left(mandate.iban_masked, 2) = ANY(${OUTSIDE_EEA}::text[])) THEN 'ADDRESS_NEEDED'
  END`;
}

/** Joins the stored card, as `card`, to a query that has the member as `payer`. */
export const JOIN_CARD = Prisma.sql`
  LEFT JOIN payment_cards card ON card.member_id = payer.id AND card.removed_at IS NULL`;

/** Whose card cannot be charged, as an `Obstacle` or NULL. A token is good only where it was made. Needs `JOIN_CARD`. */
export function cardObstacleSql({ cardCollector }: Settings, today: IsoDate): Prisma.Sql {
  return Prisma.sql`CASE
    WHEN payer.payment_method <> 'CREDIT_CARD' THEN 'PAYS_OTHERWISE'
    WHEN ${cardCollector === null}::boolean THEN 'NO_COLLECTOR'
    WHEN card.collector::text IS DISTINCT FROM ${cardCollector}::text THEN 'NO_CARD'
    WHEN card.expires_on < ${today}::date THEN 'CARD_EXPIRED'
  END`;
}

export const JOIN_MANDATE_AND_CARD = Prisma.sql`${JOIN_DEFAULT_MANDATE} ${JOIN_CARD}`;

/** Why a submission leaves a payer out, whichever way they pay. Needs `JOIN_MANDATE_AND_CARD`. */
export function submissionObstacleSql(settings: Settings, today: IsoDate): Prisma.Sql {
  const takesOnlyCards = settings.cardCollector !== null && !COLLECTOR_CAPABILITIES[settings.collector].debits;
  return Prisma.sql`CASE
    WHEN payer.payment_method = 'CREDIT_CARD' THEN ${cardObstacleSql(settings, today)}
    WHEN payer.payment_method = 'DIRECT_DEBIT' AND ${takesOnlyCards}::boolean THEN 'NO_COLLECTOR'
    ELSE ${obstacleSql(settings, today)}
  END`;
}
