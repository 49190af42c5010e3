import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import { cache, type ReactNode } from "react";
import { load, type PageProps } from "@/app/_lib/load";
import { typedTitle } from "@/app/_lib/title";
import { can } from "@/app/_lib/workspace";
import { TransactionTable } from "@/components/billing/transaction-table";
import { ContractActions } from "@/components/contracts/contract-actions";
import { CancellationCard, NextChargesCard, SignatureCard, TermsCard } from "@/components/contracts/contract-cards";
import { ContractStatusBadge } from "@/components/contracts/contract-status";
import { ContractTimeline } from "@/components/contracts/contract-timeline";
import { DiscountsCard } from "@/components/contracts/discounts-card";
import { FreezesCard } from "@/components/contracts/freezes-card";
import { ItemsCard } from "@/components/contracts/items-card";
import { DocumentsCard } from "@/components/documents/documents-card";
import { MemberLink } from "@/components/members/member-link";
import { Card, DetailColumns } from "@/components/ui/card";
import { DownloadButton } from "@/components/ui/download-button";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { searchTransactions } from "@/lib/billing/read-transactions";
import { listProducts } from "@/lib/catalog/read-products";
import { downloadContract } from "@/lib/contracts/contract-pdf";
import { getContract } from "@/lib/contracts/get-contract";
import { MAX_PAGE_SIZE } from "@/lib/core/paging";
import { getMember } from "@/lib/members/search-members";
import { plansOnSale } from "../plans-on-sale";

const TRANSACTIONS_SHOWN = 12;

const loadContract = cache((id: string) => load(getContract, { id }));

export async function generateMetadata({ params }: PageProps<"id">): Promise<Metadata> {
  const { templateName, memberName } = await loadContract((await params).id);
  return typedTitle(`${templateName} · ${memberName}`);
}

export default async function ContractPage({ params, searchParams }: PageProps<"id">): Promise<ReactNode> {
  const t = await getTranslations("contracts");
  const pdfLabel = (await getTranslations("documents"))("download.pdf");
  const contract = await loadContract((await params).id);
  const { page, sort } = await searchParams;
  const transactions =
    (await can("TRANSACTION_READ")) &&
    (await load(searchTransactions, { contractId: contract.id, size: TRANSACTIONS_SHOWN }, { page, sort }));
  const canWrite = await can("CONTRACT_WRITE");
  const [plans, products, member] = await Promise.all([
    canWrite ? plansOnSale() : [],
    canWrite ? load(listProducts, { status: "ACTIVE", size: MAX_PAGE_SIZE }) : null,
    canWrite ? load(getMember, { id: contract.memberId }) : null,
  ]);
  return (
    <>
      <PageHeader
        back={{ href: "/admin/contracts", label: t("list.title") }}
        title={contract.templateName}
        badge={<ContractStatusBadge contract={contract} />}
        description={
          <>
            <MemberLink id={contract.memberId} name={contract.memberName} /> ·{" "}
            {t("number", { number: contract.number })}
          </>
        }
        actions={
          <>
            <DownloadButton operation={downloadContract.spec.name} input={{ contractId: contract.id }}>
              {pdfLabel}
            </DownloadButton>
            <ContractActions contract={contract} plans={plans} dateOfBirth={member?.dateOfBirth ?? null} />
          </>
        }
      />
      <DetailColumns
        aside={
          <>
            <CancellationCard contract={contract} />
            <ContractTimeline contract={contract} />
            <SignatureCard contract={contract} />
          </>
        }
        footer={
          transactions && (
            <Card title={t("page.transactions")} flush>
              <TransactionTable
                transactions={transactions}
                empty={<EmptyState size="compact" title={t("page.noTransactions")} />}
              />
            </Card>
          )
        }
      >
        <TermsCard contract={contract} />
        <NextChargesCard contract={contract} />
        <ItemsCard contract={contract} products={products?.content ?? []} />
        <DiscountsCard contract={contract} />
        <FreezesCard contract={contract} />
        <DocumentsCard link={{ linkedType: "CONTRACT", linkedId: contract.id }} />
      </DetailColumns>
    </>
  );
}
