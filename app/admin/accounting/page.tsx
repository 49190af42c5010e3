import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { clubWorkspace } from "@/app/_lib/workspace";
import { DatevCard } from "@/components/accounting/datev-card";
import { LockCard } from "@/components/accounting/lock-card";
import { PeriodChoice } from "@/components/accounting/period-choice";
import { AccountsCard, VatCard } from "@/components/accounting/summary-cards";
import { DetailColumns } from "@/components/ui/card";
import { periodInsteadOf } from "@/lib/accounting/periods";
import { getAccountingSettings } from "@/lib/accounting/settings";
import { getAccountingSummary, listAccountTotals, listVatTotals } from "@/lib/accounting/summary";

export const generateMetadata = titled("accounting.title");

export default async function AccountingPage({ searchParams }: PageProps): Promise<ReactNode> {
  const asked = await searchParams;
  const [settings, first] = await Promise.all([load(getAccountingSettings, {}), load(getAccountingSummary, {}, asked)]);
  const { club } = await clubWorkspace();
  const instead = periodInsteadOf(first, asked, club.today, settings.fiscalYearStartMonth);
  const summary = instead ? await load(getAccountingSummary, instead) : first;
  return (
    <>
      <PeriodChoice from={summary.from} to={summary.to} fiscalYearStartMonth={settings.fiscalYearStartMonth} />
      <DetailColumns
        aside={
          <>
            <DatevCard summary={summary} settings={settings} />
            <LockCard lockedThrough={settings.lockedThrough} periodEnd={summary.to} />
          </>
        }
      >
        <VatCard summary={summary} exportOperation={listVatTotals.spec.name} />
        <AccountsCard summary={summary} exportOperation={listAccountTotals.spec.name} />
      </DetailColumns>
    </>
  );
}
