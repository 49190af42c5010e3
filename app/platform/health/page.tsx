import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { load } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { ScoreTable } from "@/components/platform/score-table";
import { WeightsDialog } from "@/components/platform/weights-dialog";
import { Card } from "@/components/ui/card";
import { CellNote, DataTable } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { getHealthConfig } from "@/lib/health/config";
import { listAtRisk } from "@/lib/health/read-scores";
import { COMPONENTS } from "@/lib/health/score";
import { ConsoleHeader } from "../console-header";
import { platformWorkspace } from "../platform-workspace";

export const generateMetadata = titled("nav.health");

export default async function HealthPage(): Promise<ReactNode> {
  const { permissions } = await platformWorkspace();
  const t = await getTranslations("platform.health");
  const nav = await getTranslations("nav");
  const [atRisk, { weights, atRiskThreshold }] = await Promise.all([load(listAtRisk, {}), load(getHealthConfig, {})]);
  return (
    <>
      <ConsoleHeader title={nav("health")} />
      <div className="grid grid-cols-1 gap-5">
        <Card flush title={t("atRisk")} description={t("atRiskHint", { threshold: atRiskThreshold })}>
          <ScoreTable
            label={t("atRisk")}
            scores={atRisk}
            empty={<EmptyState size="compact" title={t("noneAtRisk")} description={t("noneAtRiskHint")} />}
          />
        </Card>
        <Card
          flush
          title={t("method")}
          description={t("methodHint")}
          actions={permissions.includes("PLATFORM_MANAGE") && <WeightsDialog weights={weights} />}
        >
          <DataTable
            label={t("method")}
            rows={COMPONENTS.map((name) => ({ name }))}
            rowKey={({ name }) => name}
            columns={[
              {
                header: t("component"),
                className: "@lg:whitespace-nowrap",
                cell: ({ name }) => (
                  <>
                    {t(`components.${name}`)}
                    <CellNote className="mb-1 @lg:hidden">{t(`rules.${name}`)}</CellNote>
                  </>
                ),
              },
              { header: t("rule"), priority: 2, cell: ({ name }) => t(`rules.${name}`) },
              { header: t("weight"), align: "right", cell: ({ name }) => t("percent", { value: weights[name] }) },
            ]}
          />
        </Card>
      </div>
    </>
  );
}
