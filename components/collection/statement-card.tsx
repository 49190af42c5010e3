import { useTranslations } from "next-intl";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { getFormat } from "@/app/_lib/format";
import { load } from "@/app/_lib/load";
import { Alert } from "@/components/ui/alert";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Money } from "@/components/ui/format";
import { getBillingReport } from "@/lib/collection/billing-report";
import { explainFailure } from "@/lib/core/call-failures";

export function StatementPlaceholder(): ReactNode {
  const t = useTranslations("collection.report");
  return (
    <Card title={t("title")}>
      <p className="text-muted">{t("loading")}</p>
    </Card>
  );
}

export async function StatementCard(): Promise<ReactNode> {
  const t = await getTranslations("collection.report");
  const format = await getFormat();
  const report = await load(getBillingReport, {});
  const { source, payoutDate, problem, differences } = report;
  const isTheirs = source === "PROVIDER";
  const figures = [
    { label: t(isTheirs ? "figures.totalPayoutAmount" : "received"), value: report.totalPayoutAmount },
    ...(isTheirs ? [{ label: t("fees"), value: report.fees }] : []),
    ...(["directDebitReturnAmount", "reminderCasesAmount", "pendingAmount"] as const).map((figure) => ({
      label: t(`figures.${figure}`),
      value: report[figure],
    })),
    { label: t("outstanding"), value: report.outstandingBalance },
  ];
  return (
    <Card
      title={t("title")}
      description={payoutDate ? t("payoutOn", { date: format.date(payoutDate) }) : t(`sources.${source}`)}
      actions={differences?.length === 0 && <Badge tone="success">{t("plausible")}</Badge>}
    >
      <div className="grid grid-cols-1 gap-4">
        {problem && (
          <Alert tone="warning">
            <p className="wrap-anywhere">
              {t("noAnswer", { problem: explainFailure(problem, await getTranslations()) })}
            </p>
          </Alert>
        )}
        {differences && differences.length > 0 && (
          <Alert tone="danger" title={t("differs")}>
            {differences.map(({ figure, reported, atLeast, atMost }) => (
              <p key={figure}>
                {t("difference", {
                  figure: t(`figures.${figure}`),
                  reported: format.money(reported),
                  atLeast: format.money(atLeast),
                  atMost: format.money(atMost),
                })}
              </p>
            ))}
          </Alert>
        )}
        <dl className="grid grid-cols-[repeat(auto-fit,minmax(8.5rem,1fr))] gap-4">
          {figures.map(({ label, value }) => (
            <div key={label}>
              <dt className="text-compact text-muted">{label}</dt>
              <dd>
                <Money value={value} className="text-lg font-semibold tracking-tight" />
              </dd>
            </div>
          ))}
        </dl>
      </div>
    </Card>
  );
}
