import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { CellNote, DataTable } from "@/components/ui/data-table";
import { Blank, DateText, Money } from "@/components/ui/format";
import { explainFailure } from "@/lib/core/call-failures";
import type { Comparison } from "@/lib/restoring/schemas";

interface Props {
  comparison: Comparison;
  hasCash360: boolean;
}

export function ComparisonResult({ comparison: { adopted, unmatched, problem }, hasCash360 }: Props): ReactNode {
  const words = useTranslations();
  const t = useTranslations("restoring.compare");
  return (
    <div className="mt-4 grid grid-cols-1 gap-4">
      {problem ? (
        <Alert tone="danger">{t("failed", { problem: explainFailure(problem, words) })}</Alert>
      ) : (
        <Alert tone="success">{hasCash360 ? t("adopted", { count: adopted }) : t("billed")}</Alert>
      )}
      {unmatched.length > 0 && (
        <>
          <Alert tone="warning">{t("unmatched", { count: unmatched.length })}</Alert>
          <DataTable
            label={t("unmatchedList")}
            rows={unmatched.map((debit, id) => ({ ...debit, id }))}
            empty={null}
            columns={[
              {
                header: t("payer"),
                cell: ({ name, memberId }) => (
                  <>
                    {name ?? <Blank />}
                    {memberId === null && <CellNote>{t("unknownPayer")}</CellNote>}
                  </>
                ),
              },
              { header: t("providerId"), priority: 2, cell: ({ providerId }) => providerId ?? <Blank /> },
              { header: t("dueDate"), cell: ({ dueDate }) => <DateText value={dueDate} /> },
              {
                header: t("amount"),
                align: "right",
                cell: ({ amount, isVoid }) => (
                  <>
                    {amount === null ? <Blank /> : <Money value={amount} />}
                    {isVoid && <CellNote>{t("void")}</CellNote>}
                  </>
                ),
              },
            ]}
          />
        </>
      )}
    </div>
  );
}
