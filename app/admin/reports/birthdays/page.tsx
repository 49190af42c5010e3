import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { monthNameIn } from "@/components/reports/month-text";
import { PeopleChart } from "@/components/reports/people-chart";
import { OccasionTable } from "@/components/reports/people-table";
import { ReportHeader } from "@/components/reports/report-header";
import { ReportPeriod } from "@/components/reports/report-period";
import { Alert } from "@/components/ui/alert";
import { ButtonLink } from "@/components/ui/button";
import { ExportButton, ListFilter, ListToolbar } from "@/components/ui/list-toolbar";
import { listBirthdays } from "@/lib/reports/occasions";

export const generateMetadata = titled("reports.catalogue.birthdays.title");

export default async function BirthdaysPage({ searchParams }: PageProps): Promise<ReactNode> {
  const t = await getTranslations("reports.birthdays");
  const monthName = monthNameIn(await getLocale());
  const birthdays = await load(listBirthdays, {}, await searchParams);
  return (
    <>
      <ReportHeader report="birthdays" />
      <ReportPeriod kind="OCCASIONS" from={birthdays.from} to={birthdays.to} />
      {birthdays.withoutBirthDate > 0 && (
        <Alert
          className="mb-5"
          action={
            <ButtonLink size="sm" href="/admin/members?status=ACTIVE&missing=dateOfBirth">
              {t("showMissing")}
            </ButtonLink>
          }
        >
          {t("withoutBirthDate", { count: birthdays.withoutBirthDate })}
        </Alert>
      )}
      <ListToolbar>
        <ListFilter name="round" label={t("filter")} options={[{ value: "true", label: t("round") }]} />
        <ExportButton operation={listBirthdays.spec.name} />
      </ListToolbar>
      <PeopleChart
        title={t("chart")}
        bars={birthdays.byMonth.map(({ month, count }) => ({ label: monthName(month), count }))}
      />
      <OccasionTable report="birthdays" rows={birthdays} />
    </>
  );
}
