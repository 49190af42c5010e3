import { notFound } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { getFormat } from "@/app/_lib/format";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { RaisedContractTable, RiseProgress, RiseSize } from "@/components/catalog/price-rise-tables";
import { NoSmtpNotice } from "@/components/mail/no-smtp-notice";
import { ExportButton } from "@/components/ui/list-toolbar";
import { PageHeader } from "@/components/ui/page-header";
import { listPriceRises, listRaisedContracts } from "@/lib/contracts/price-rises";
import { MAX_PAGE_SIZE } from "@/lib/core/paging";

export const generateMetadata = titled("plans.rise.title");

export default async function PriceRisePage({ params, searchParams }: PageProps<"id" | "riseId">): Promise<ReactNode> {
  const t = await getTranslations("plans.rise");
  const format = await getFormat();
  const { id: templateId, riseId } = await params;
  const rises = await load(listPriceRises, { templateId, size: MAX_PAGE_SIZE });
  const rise = rises.content.find(({ id }) => String(id) === riseId) ?? notFound();
  const contracts = await load(listRaisedContracts, { id: rise.id }, await searchParams);
  return (
    <>
      <PageHeader
        title={t("titleOn", { date: format.date(rise.effectiveOn) })}
        badge={<RiseProgress {...rise} />}
        description={
          <>
            {rise.templateName} · <RiseSize {...rise} /> · {t("lettersFirst")}
          </>
        }
        back={{ href: `/admin/plans/${rise.templateId}/price-rises`, label: t("title") }}
        actions={rise.done && <ExportButton operation={listRaisedContracts.spec.name} input={{ id: rise.id }} />}
      />
      <NoSmtpNotice linked />
      <RaisedContractTable contracts={contracts} linked />
    </>
  );
}
