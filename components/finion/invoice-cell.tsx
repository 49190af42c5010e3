import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { MemberLink } from "@/components/members/member-link";
import { CellNote } from "@/components/ui/data-table";
import { Link } from "@/components/ui/link";
import type { InvoiceLink } from "@/lib/finion/schemas";

export function InvoiceCell({ invoice }: { invoice: InvoiceLink }): ReactNode {
  const t = useTranslations("finion");
  return (
    <>
      <MemberLink id={invoice.payerId} name={invoice.payerName} />
      <CellNote>
        <Link href={`/admin/transactions/${invoice.id}`} prefetch={false} className="link">
          {t("invoice", { number: String(invoice.number) })}
        </Link>
      </CellNote>
    </>
  );
}
