import { CircleCheck } from "lucide-react";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { getFormat } from "@/app/_lib/format";
import { load } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { ComparisonResult } from "@/components/restoring/comparison-result";
import { BookLostFilesDialog, CompareDialog, ResumeDialog, SkipNumbersDialog } from "@/components/restoring/dialogs";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { getRestoreChecklist } from "@/lib/restoring/checklist";

export const generateMetadata = titled("restoring.title");

function Task({ children, action }: { children: ReactNode; action?: ReactNode }): ReactNode {
  return (
    <div className="flex flex-wrap items-center gap-x-4 gap-y-2 not-first:mt-4">
      <p className="min-w-0 flex-1 basis-72">{children}</p>
      {action}
    </div>
  );
}

export default async function RestorePage(): Promise<ReactNode> {
  const t = await getTranslations("restoring");
  const format = await getFormat();
  const { checklist } = await load(getRestoreChecklist, {});
  if (!checklist) {
    return (
      <>
        <PageHeader title={t("title")} />
        <EmptyState icon={CircleCheck} title={t("done")} description={t("doneHint")} />
      </>
    );
  }
  const { providers, comparison, collectable, waitingSepaFiles, waitingComputopFiles } = checklist;
  const period = { from: format.dateTime(checklist.backupTakenAt), to: format.dateTime(checklist.restoredAt) };
  const open = (href: string): ReactNode => <ButtonLink href={href}>{t("open")}</ButtonLink>;
  const compareLabel = t(providers.includes("CASH360") ? "compare.withCash360" : "compare.billOnly");
  const compare = <CompareDialog label={compareLabel} through={checklist.billsThrough} isNext={!comparison} />;
  const numbers = { last: String(checklist.lastInvoiceNumber), next: String(checklist.nextInvoiceNumber) };
  return (
    <>
      <PageHeader title={t("title")} description={t("description", period)} />
      <div className="grid max-w-4xl grid-cols-1 gap-5">
        <Card title={t("reenter.title")}>
          <Task action={<SkipNumbersDialog />}>{t("reenter.numbers", numbers)}</Task>
          <Task action={open("/admin/members")}>{t("reenter.people")}</Task>
          <Task>{t("reenter.otherNumbers")}</Task>
        </Card>
        <Card title={t("compare.title")}>
          <Task action={compare}>{t(providers.includes("CASH360") ? "compare.cash360Hint" : "compare.hint")}</Task>
          {comparison && <ComparisonResult comparison={comparison} hasCash360={providers.includes("CASH360")} />}
        </Card>
        <Card title={t("money.title")}>
          {waitingSepaFiles > 0 && (
            <Task action={open("/admin/sepa-files")}>{t("money.waitingSepaFiles", { count: waitingSepaFiles })}</Task>
          )}
          {checklist.usesSepaFiles && (
            <Task action={comparison && <BookLostFilesDialog />}>{t("money.lostSepaFiles")}</Task>
          )}
          {waitingComputopFiles > 0 && (
            <Task action={open("/admin/computop-files")}>
              {t("money.waitingComputopFiles", { count: waitingComputopFiles })}
            </Task>
          )}
          {providers.map(
            (provider) =>
              provider !== "CASH360" && (
                <Task key={provider} action={open("/admin/transactions")}>
                  {t(`money.${provider}`)}
                </Task>
              ),
          )}
          <Task action={open("/admin/bank")}>{t("money.payments")}</Task>
        </Card>
        <Card title={t("resume.title")}>
          <Task action={comparison && <ResumeDialog unmatchedSeen={comparison.unmatched.length} />}>
            {comparison
              ? t("resume.hint", { count: collectable.count, amount: format.money(collectable.amount) })
              : t("resume.compareFirst")}
          </Task>
          <Task>{t("resume.later", { through: format.date(checklist.billsThrough) })}</Task>
        </Card>
      </div>
    </>
  );
}
