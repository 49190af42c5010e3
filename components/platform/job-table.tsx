import { CircleCheck } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { restartJobAction } from "@/app/platform/console-actions";
import { ActionButton } from "@/components/ui/action-button";
import { Badge } from "@/components/ui/badge";
import { CellNote, DataTable } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { DateTimeText } from "@/components/ui/format";
import type { Page } from "@/lib/core/paging";
import type { JobDto } from "@/lib/platform/job-schemas";

const TONES = { FAILED: "danger", RETRYING: "warning", RUNNING: "info", WAITING: "neutral" } as const;

function Retry({ job: { key, noRetry } }: { job: JobDto }): ReactNode {
  const t = useTranslations("platform.jobs");
  if (noRetry === "NOT_FAILED") return null;
  if (noRetry) return <CellNote className="ml-auto max-w-28 @2xl:max-w-56">{t(`noRetry.${noRetry}`)}</CellNote>;
  return (
    <ActionButton size="sm" action={restartJobAction} input={{ key }} successMessage={t("retried")}>
      {t("retry")}
    </ActionButton>
  );
}

function State({ job: { state, cause } }: { job: JobDto }): ReactNode {
  const t = useTranslations("platform.jobs");
  return (
    <>
      <Badge tone={TONES[state]}>{t(`states.${state}`)}</Badge>
      {cause && <CellNote>{t(`causes.${cause}`)}</CellNote>}
    </>
  );
}

export function JobTable({ jobs }: { jobs: Page<JobDto> }): ReactNode {
  const t = useTranslations("platform.jobs");
  return (
    <DataTable
      label={t("title")}
      rows={jobs}
      rowKey={(job) => job.key}
      empty={<EmptyState icon={CircleCheck} title={t("empty")} description={t("emptyHint")} />}
      columns={[
        {
          header: t("job"),
          cell: (job) => (
            <>
              {t(`kinds.${job.kind}`)}
              <CellNote>{job.organizationName ?? t("installation")}</CellNote>
              <CellNote className="@2xl:hidden">
                <DateTimeText value={job.at} />
              </CellNote>
              <div className="my-1 @lg:hidden">
                <State job={job} />
              </div>
            </>
          ),
        },
        { header: t("state"), priority: 2, cell: (job) => <State job={job} /> },
        { header: t("at"), priority: 3, cell: (job) => <DateTimeText value={job.at} /> },
        { header: t("retry"), hideHeader: true, align: "right", cell: (job) => <Retry job={job} /> },
      ]}
    />
  );
}
