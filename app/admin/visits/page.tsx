import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { PersonCell, ResultCell } from "@/components/checkin/cells";
import { PeriodFilter } from "@/components/checkin/period-filter";
import { ButtonLink } from "@/components/ui/button";
import { CellNote, DataTable } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { Blank, DateTimeText } from "@/components/ui/format";
import { ExportButton, ListFilter, ListSearch, ListToolbar } from "@/components/ui/list-toolbar";
import { loggedMethod } from "@/lib/checkin/logged-method";
import { listCheckIns } from "@/lib/checkin/logs";
import { METHODS, RESULTS } from "@/lib/checkin/schemas";
import { listZones } from "@/lib/checkin/zones";

export const generateMetadata = titled("checkin.visits.title");

export default async function VisitsPage({ searchParams }: PageProps): Promise<ReactNode> {
  const t = await getTranslations("checkin");
  const query = await searchParams;
  const [log, zones] = await Promise.all([load(listCheckIns, {}, query), load(listZones, {})]);
  const zoneOptions = zones.map(({ id, name }) => ({ value: String(id), label: name }));
  const methods = METHODS.map((value) => ({ value, label: t(`type.${value}`) }));
  const results = RESULTS.map((value) => ({ value, label: t(`result.${value}`) }));
  return (
    <>
      <ListToolbar>
        {query.memberId ? (
          <ButtonLink href="/admin/visits">{t("visits.allMembers")}</ButtonLink>
        ) : (
          <ListSearch label={t("visits.search")} />
        )}
        {zones.length > 0 && <ListFilter name="zoneId" label={t("fields.zone")} options={zoneOptions} />}
        <ListFilter name="method" label={t("fields.method")} options={methods} />
        <ListFilter name="result" label={t("fields.result")} options={results} />
        <PeriodFilter />
        <ExportButton operation={listCheckIns.spec.name} />
      </ListToolbar>
      <DataTable
        label={t("visits.log")}
        rows={log}
        defaultSort="checkedInAt,desc"
        empty={<EmptyState title={t("visits.empty")} description={t("visits.emptyHint")} />}
        columns={[
          {
            header: t("fields.checkedInAt"),
            sort: "checkedInAt",
            cell: (row) => <DateTimeText value={row.checkedInAt} />,
          },
          { header: t("fields.member"), cell: (row) => <PersonCell entry={row} /> },
          { header: t("fields.result"), cell: (row) => <ResultCell entry={row} /> },
          { header: t("fields.zone"), priority: 2, cell: (row) => row.zoneName ?? <Blank /> },
          {
            header: t("fields.method"),
            sort: "method",
            priority: 3,
            cell: (row) => (
              <>
                {t(`type.${loggedMethod(row)}`)}
                {row.recordedBy && <CellNote>{row.recordedBy}</CellNote>}
              </>
            ),
          },
          {
            header: t("fields.checkedOutAt"),
            priority: 4,
            cell: (row) => (
              <>
                {row.granted ? (row.checkOutTime ?? t("visits.inside")) : <Blank />}
                {row.checkedOutAutomatically && <CellNote>{t("visits.automatic")}</CellNote>}
              </>
            ),
          },
        ]}
      />
    </>
  );
}
