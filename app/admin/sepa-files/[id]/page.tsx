import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { can } from "@/app/_lib/workspace";
import { NoSmtpNotice } from "@/components/mail/no-smtp-notice";
import { BatchActions } from "@/components/sepa/batch-actions";
import { BatchBadge } from "@/components/sepa/batch-badge";
import { BatchFacts, BatchNotes } from "@/components/sepa/batch-notes";
import { BlockTable } from "@/components/sepa/block-table";
import { DebitTable } from "@/components/sepa/debit-table";
import { Card, Section } from "@/components/ui/card";
import { ExportButton, ListFilter, ListSearch, ListToolbar } from "@/components/ui/list-toolbar";
import { PageHeader } from "@/components/ui/page-header";
import { getBatch } from "@/lib/collection/sepa/read-batches";
import { searchDebits } from "@/lib/collection/sepa/read-debits";
import { DEBIT_FILTERS } from "@/lib/collection/sepa/schemas";

export const generateMetadata = titled("organizations.collector.SEPA_FILE");

export default async function SepaFilePage({ params, searchParams }: PageProps<"id">): Promise<ReactNode> {
  const t = await getTranslations();
  const batch = await load(getBatch, await params);
  const debits = await load(searchDebits, { id: batch.id }, await searchParams);
  const canRun = await can("BILLING_RUN");
  return (
    <>
      <PageHeader
        back={{ href: "/admin/sepa-files", label: t("nav.sepaFiles") }}
        title={t("sepa.title", { number: String(batch.number) })}
        badge={<BatchBadge batch={batch} />}
        actions={canRun && <BatchActions batch={batch} />}
      />
      {batch.status === "CREATED" && <NoSmtpNotice linked />}
      <div className="grid grid-cols-1 gap-5">
        <BatchNotes batch={batch} exportOperation={searchDebits.spec.name} />
        <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-2">
          <BatchFacts batch={batch} />
          <Card title={t("sepa.blocks")} flush>
            <BlockTable blocks={batch.blocks} />
          </Card>
        </div>
        <Section title={t("sepa.fields.count")}>
          <ListToolbar>
            <ListSearch name="query" label={t("sepa.searchDebits")} />
            <ListFilter
              name="only"
              label={t("sepa.fields.count")}
              options={DEBIT_FILTERS.map((value) => ({ value, label: t(`sepa.only.${value}`) }))}
            />
            <ExportButton operation={searchDebits.spec.name} input={{ id: batch.id }} />
          </ListToolbar>
          <DebitTable debits={debits} canReturn={canRun && batch.status === "HANDED_OVER"} />
        </Section>
      </div>
    </>
  );
}
