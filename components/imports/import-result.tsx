import { ChevronRight } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { releaseImportBalancesAction } from "@/app/admin/imports/actions";
import { ConfirmDialog } from "@/components/ui/action-button";
import { Alert } from "@/components/ui/alert";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { useFormat } from "@/components/ui/format";
import { Link } from "@/components/ui/link";
import { AIDOO_SOURCE } from "@/lib/aidoo/schemas";
import type { ImportJobDto, ImportSummary } from "@/lib/imports/schemas";
import { SummaryFigures } from "./summary-figures";

const AIDOO_PAGE = "/admin/imports/aidoo";

interface Debts {
  count: number;
  amount: number;
}

function PausedDebts({ jobId, debts }: { jobId: number; debts: Debts }): ReactNode {
  const t = useTranslations("importWizard.debts");
  const values = { count: debts.count, amount: useFormat().money(debts.amount) };
  const release = (
    <ConfirmDialog
      trigger={<Button size="sm">{t("action")}</Button>}
      title={t("title")}
      description={t("consequence", values)}
      confirmLabel={t("action")}
      action={releaseImportBalancesAction}
      input={{ jobId }}
      successMessage={t("done")}
    />
  );
  return (
    <Alert title={t("paused", values)} action={release}>
      {t("pausedHint")}
    </Alert>
  );
}

function NextSteps({ summary, isFromAidoo }: { summary: ImportSummary; isFromAidoo: boolean }): ReactNode {
  const t = useTranslations("importWizard.next");
  const hasContracts = summary.contracts.created + summary.contracts.updated > 0;
  const places = [
    { name: "aidoo", href: AIDOO_PAGE, shown: isFromAidoo },
    { name: "plans", href: "/admin/plans", shown: summary.plans.some(({ action }) => action === "CREATE") },
    { name: "contracts", href: "/admin/contracts", shown: hasContracts },
    { name: "duplicates", href: "/admin/members/duplicates", shown: summary.members.created > 0 },
    // Contracts from Aidoo are not billed before the switch-over.
    { name: "billing", href: "/admin/billing", shown: hasContracts && !isFromAidoo },
  ] as const;
  const shown = places.filter((place) => place.shown);
  if (shown.length === 0) return null;
  return (
    <Card flush title={t("title")}>
      <ul className="divide-y">
        {shown.map(({ name, href }) => (
          <li key={name}>
            <Link href={href} className="flex items-center gap-3 px-4 py-2.5 -outline-offset-2 hover:bg-subtle">
              <span className="min-w-0 grow">
                <span className="block font-medium">{t(`${name}.title`)}</span>
                <span className="block text-compact text-muted">{t(`${name}.text`)}</span>
              </span>
              <ChevronRight className="size-4 shrink-0 text-muted" />
            </Link>
          </li>
        ))}
      </ul>
    </Card>
  );
}

export function ImportResult({ job, pausedDebts }: { job: ImportJobDto; pausedDebts: Debts | null }): ReactNode {
  const t = useTranslations("importWizard.result");
  const format = useFormat();
  const { status, summary, keptUntil } = job;
  const isFromAidoo = job.source === AIDOO_SOURCE;
  const anew = <ButtonLink href={isFromAidoo ? AIDOO_PAGE : "/admin/imports"}>{t("anew")}</ButtonLink>;
  if (status === "UNDONE") {
    return (
      <Alert tone="neutral" title={t("undone")} action={anew}>
        {t("undoneHint")}
      </Alert>
    );
  }
  // The failure above says what has become of the rows.
  if (status !== "COMPLETED" || !summary) return <div>{anew}</div>;
  const toMembers = (
    <ButtonLink variant="primary" href="/admin/members?sort=createdAt,desc">
      {t("toMembers")}
    </ButtonLink>
  );
  return (
    <>
      <Alert tone="success" title={t("done", { count: summary.validRows })} action={toMembers}>
        {summary.errorRows > 0 && <p>{t("leftOut", { count: summary.errorRows })}</p>}
        {job.canUndo && keptUntil && <p>{t("undoUntil", { when: format.dateTime(keptUntil) })}</p>}
      </Alert>
      <SummaryFigures summary={summary} />
      {pausedDebts && pausedDebts.count > 0 && <PausedDebts jobId={job.id} debts={pausedDebts} />}
      <NextSteps summary={summary} isFromAidoo={isFromAidoo} />
    </>
  );
}
