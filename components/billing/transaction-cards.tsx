import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { CellNote, DataTable } from "@/components/ui/data-table";
import { DateText, Money } from "@/components/ui/format";
import { Link } from "@/components/ui/link";
import type { TransactionDetail, TransactionDto } from "@/lib/billing/schemas";

interface CorrectionsProps {
  transaction: TransactionDetail;
  /** The invoice that this credit note corrects. */
  corrected: TransactionDto | null;
}

export function CorrectionsCard({ transaction, corrected }: CorrectionsProps): ReactNode {
  const t = useTranslations("billing.invoice");
  const related = corrected ? [corrected] : transaction.creditNotes;
  if (related.length === 0) return null;
  return (
    <Card title={t(corrected ? "corrects" : "corrections")} flush>
      <ul className="divide-y">
        {related.map(({ id, number, issueDate, amount }) => (
          <li key={id} className="flex items-center justify-between gap-3 px-4 py-2.5">
            <span>
              <Link href={`/admin/transactions/${id}`} prefetch={false} className="link">
                {t(corrected ? "title" : "creditNote", { number })}
              </Link>
              <CellNote>
                <DateText value={issueDate} />
              </CellNote>
            </span>
            <Money value={amount} />
          </li>
        ))}
      </ul>
    </Card>
  );
}

export function LedgerCard({ entries }: { entries: TransactionDetail["ledger"] }): ReactNode {
  const t = useTranslations("billing");
  return (
    <Card title={t("ledger.title")} flush>
      <DataTable
        label={t("ledger.title")}
        rows={entries}
        columns={[
          { header: t("fields.issueDate"), className: "w-28", cell: (entry) => <DateText value={entry.bookedOn} /> },
          {
            header: t("ledger.entry"),
            cell: ({ reason, debit, credit }) => (
              <>
                {t(
                  reason === "PAYMENT" && debit === "RECEIVABLES"
                    ? "audit.paymentReversed"
                    : `ledger.reasons.${reason}`,
                )}
                <CellNote>
                  {t("ledger.posting", {
                    debit: t(`ledger.accounts.${debit}`),
                    credit: t(`ledger.accounts.${credit}`),
                  })}
                </CellNote>
              </>
            ),
          },
          { header: t("fields.amount"), align: "right", cell: (entry) => <Money value={entry.amount} /> },
        ]}
      />
    </Card>
  );
}
