import { getTranslations } from "next-intl/server";
import { Suspense, type ReactNode } from "react";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { clubWorkspace } from "@/app/_lib/workspace";
import { AutomaticRuns } from "@/components/billing/automatic-runs";
import { PlannedChargesCard } from "@/components/billing/planned-charges-card";
import { RUNS_PAGE, RunHistory } from "@/components/billing/run-history";
import { RunSteps } from "@/components/billing/run-steps";
import { UncollectableCard } from "@/components/billing/uncollectable-card";
import { StatementCard, StatementPlaceholder } from "@/components/collection/statement-card";
import { FinionLink } from "@/components/finion/finion-link";
import { NoSmtpNotice } from "@/components/mail/no-smtp-notice";
import { PageHeader } from "@/components/ui/page-header";
import { previewBilling } from "@/lib/billing/preview";
import { listRuns } from "@/lib/billing/runs";
import { getSettings } from "@/lib/organizations/settings";

const ROWS = 10;

export const generateMetadata = titled("billing.page.title");

export default async function BillingPage({ searchParams }: PageProps): Promise<ReactNode> {
  const t = await getTranslations("billing.page");
  await clubWorkspace("BILLING_READ");
  const { through, page, [RUNS_PAGE]: runsPage } = await searchParams;
  // Runs come first: a preview that is read after a run was seen finished cannot be older than that run.
  const latest = await load(listRuns, { size: ROWS });
  const [preview, settings, history] = await Promise.all([
    load(previewBilling, { size: ROWS }, { through, page }),
    load(getSettings, {}),
    runsPage ? load(listRuns, { size: ROWS }, { page: runsPage }) : latest,
  ]);
  return (
    <>
      <PageHeader title={t("title")} description={t("description")} actions={<FinionLink />} />
      {preview.collector === "SEPA_FILE" && preview.readyToSubmit.count > 0 && <NoSmtpNotice linked />}
      <div className="grid grid-cols-1 gap-5">
        <RunSteps runs={latest.content} preview={preview} settings={settings} />
        <AutomaticRuns settings={settings} />
        {(preview.collector !== "MANUAL" || settings.cardCollector) && <UncollectableCard preview={preview} />}
        <PlannedChargesCard preview={preview} />
        <div id="statement" className="scroll-mt-16">
          <Suspense fallback={<StatementPlaceholder />}>
            <StatementCard />
          </Suspense>
        </div>
        <RunHistory runs={history} />
      </div>
    </>
  );
}
