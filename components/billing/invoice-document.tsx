import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { MemberLink } from "@/components/members/member-link";
import { Card } from "@/components/ui/card";
import { DataTable } from "@/components/ui/data-table";
import { DateText, Money, useFormat } from "@/components/ui/format";
import { Link } from "@/components/ui/link";
import type { TransactionDetail } from "@/lib/billing/schemas";
import { toCents, toEuros } from "@/lib/core/money";
import { Total } from "./total";

interface Props {
  transaction: TransactionDetail;
}

function Fact({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div className="min-w-0">
      <dt className="mb-0.5 text-xs font-medium text-muted">{label}</dt>
      <dd className="wrap-anywhere">{children}</dd>
    </div>
  );
}

function Address({ party, abroad }: { party: TransactionDetail["issuer"]; abroad: boolean }): ReactNode {
  const t = useTranslations("billing.invoice");
  const format = useFormat();
  const { memberNumber, taxNumber, vatId } = party;
  const lines = [
    party.street,
    [party.postCode, party.city].filter(Boolean).join(" "),
    abroad && format.country(party.country),
    memberNumber && t("memberNumber", { memberNumber }),
    taxNumber && t("taxNumber", { taxNumber }),
    vatId && t("vatId", { vatId }),
  ];
  return <span className="block whitespace-pre-line text-muted">{lines.filter(Boolean).join("\n")}</span>;
}

function Heading({ transaction }: Props): ReactNode {
  const t = useTranslations("billing");
  const { issuer, recipient, periodStart, periodEnd, contractId } = transaction;
  const abroad = issuer.country !== recipient.country;
  return (
    <dl className="grid grid-cols-2 gap-x-6 gap-y-4 p-4 sm:p-6">
      <Fact label={t("invoice.from")}>
        <span className="font-medium">{issuer.name}</span>
        <Address party={issuer} abroad={abroad} />
      </Fact>
      <Fact label={t("invoice.to")}>
        {recipient.companyName && <span className="block font-medium">{recipient.companyName}</span>}
        <MemberLink id={transaction.payerId} name={recipient.name} />
        <Address party={recipient} abroad={abroad} />
      </Fact>
      <Fact label={t("fields.issueDate")}>
        <DateText value={transaction.issueDate} />
      </Fact>
      <Fact label={t("fields.dueDate")}>
        <DateText value={transaction.dueDate} />
      </Fact>
      <Fact label={t("fields.type")}>{t(`types.${transaction.typeCd}`)}</Fact>
      {periodStart && (
        <Fact label={t("invoice.period")}>
          <DateText value={periodStart} /> – <DateText value={periodEnd} />
        </Fact>
      )}
      {contractId && (
        <Fact label={t("invoice.contract")}>
          <Link href={`/admin/contracts/${contractId}`} prefetch={false} className="link">
            {t("invoice.contractOf", { name: transaction.memberName })}
          </Link>
        </Fact>
      )}
    </dl>
  );
}

function Totals({ transaction }: Props): ReactNode {
  const t = useTranslations("billing");
  const format = useFormat();
  const { vatRate, amountDue, writtenOff } = transaction;
  const settled = toEuros(toCents(amountDue) + toCents(writtenOff) - toCents(transaction.amount));
  const vat = vatRate === null ? t("fields.vatAmount") : t("invoice.vatAt", { rate: format.percent(vatRate) });
  return (
    <div className="flex justify-end border-t p-4 sm:px-6">
      <dl className="grid w-full gap-1.5 sm:w-72">
        <Total label={t("fields.amountNet")} value={transaction.amountNet} className="text-muted" />
        <Total label={vat} value={transaction.vatAmount} className="text-muted" />
        <Total label={t("invoice.total")} value={transaction.amount} className="font-medium" />
        {settled !== 0 && <Total label={t("invoice.settled")} value={settled} className="text-muted" />}
        {writtenOff > 0 && <Total label={t("statuses.WRITTEN_OFF")} value={-writtenOff} className="text-muted" />}
        <Total
          label={t(amountDue < 0 ? "balance.credit" : "invoice.stillDue")}
          value={Math.abs(amountDue)}
          className="mt-1 border-t pt-2.5 text-base font-semibold"
        />
      </dl>
    </div>
  );
}

export function InvoiceDocument({ transaction }: Props): ReactNode {
  const t = useTranslations("billing");
  const format = useFormat();
  return (
    <Card flush>
      <Heading transaction={transaction} />
      {transaction.typeCd === "CREDIT_NOTE" && <p className="px-4 pb-4 sm:px-6">{transaction.description}</p>}
      <div className="border-t">
        <DataTable
          label={t("invoice.lines")}
          rows={transaction.lines}
          rowKey={(line) => line.position}
          columns={[
            { header: t("fields.description"), className: "sm:first:pl-6", cell: (line) => line.description },
            {
              header: t("invoice.vatRate"),
              align: "right",
              className: "whitespace-nowrap",
              cell: (line) => format.percent(line.vatRate),
            },
            {
              header: t("fields.amount"),
              align: "right",
              className: "sm:last:pr-6",
              cell: (line) => <Money value={line.amount} />,
            },
          ]}
        />
      </div>
      <Totals transaction={transaction} />
    </Card>
  );
}
