import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { CellNote, DataTable } from "@/components/ui/data-table";
import { DownloadButton } from "@/components/ui/download-button";
import { EmptyState } from "@/components/ui/empty-state";
import { Blank } from "@/components/ui/format";
import { Pagination } from "@/components/ui/list-navigation";
import { ListFilter } from "@/components/ui/list-toolbar";
import { AIDOO_SOURCE } from "@/lib/aidoo/schemas";
import type { Page } from "@/lib/core/paging";
import { downloadImportErrors } from "@/lib/imports/read-jobs";
import { FILE_SOURCE, SEVERITIES, type ImportJobDto, type ProblemDto } from "@/lib/imports/schemas";

function Finding({ problem: { severity, column, value, message } }: { problem: ProblemDto }): ReactNode {
  const t = useTranslations("imports.severities");
  const cell = [column, value].filter(Boolean).join(": ");
  return (
    <div className="py-1.5">
      <Badge tone={severity === "ERROR" ? "danger" : "warning"}>{t(severity)}</Badge> {message}
      {cell && <CellNote className="mt-1 @2xl:hidden">{cell}</CellNote>}
    </div>
  );
}

export function ProblemList({ job, problems }: { job: ImportJobDto; problems: Page<ProblemDto> }): ReactNode {
  const t = useTranslations("importWizard.problems");
  const { content, ...paging } = problems;
  const counts = { ERROR: job.summary?.errors ?? 0, WARNING: job.summary?.warnings ?? 0 };
  const isFromAidoo = job.source === AIDOO_SOURCE;
  const advice = counts.ERROR === 0 ? "warnings" : job.source === FILE_SOURCE ? "file" : "source";
  return (
    <Card flush title={t("title")} description={t(`advice.${advice}`)}>
      <div className="flex flex-wrap items-center justify-between gap-2 border-b px-4 py-2.5">
        <ListFilter
          name="severity"
          label={t("filter")}
          allLabel={t("all")}
          options={SEVERITIES.map((value) => ({ value, label: t(`only.${value}`, { count: counts[value] }) }))}
        />
        <DownloadButton operation={downloadImportErrors.spec.name} input={{ jobId: job.id }}>
          {t("download")}
        </DownloadButton>
      </div>
      <DataTable
        label={t("title")}
        rows={content}
        empty={<EmptyState size="compact" title={t("none")} />}
        columns={[
          {
            header: t(isFromAidoo ? "aidooNumber" : "row"),
            className: "w-px whitespace-nowrap tabular-nums",
            cell: ({ row }) => row ?? <Blank />,
          },
          {
            header: t(isFromAidoo ? "field" : "column"),
            priority: 3,
            className: "w-36",
            cell: ({ column }) => column ?? <Blank />,
          },
          { header: t("value"), priority: 3, className: "w-60", cell: ({ value }) => value || <Blank /> },
          { header: t("remedy"), cell: (problem) => <Finding problem={problem} /> },
        ]}
      />
      {paging.totalPages > 1 && (
        <div className="border-t px-4 py-2">
          <Pagination {...paging} inPlace />
        </div>
      )}
    </Card>
  );
}
