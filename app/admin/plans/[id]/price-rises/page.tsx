import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { getFormat } from "@/app/_lib/format";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { PriceRiseForm } from "@/components/catalog/price-rise-form";
import { PriceRiseTable } from "@/components/catalog/price-rise-tables";
import { NoSmtpNotice } from "@/components/mail/no-smtp-notice";
import { Section } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { getPlan } from "@/lib/catalog/read-plans";
import { listPriceRises } from "@/lib/contracts/price-rises";

export const generateMetadata = titled("plans.rise.title");

export default async function PriceRisesPage({ params, searchParams }: PageProps<"id">): Promise<ReactNode> {
  const t = await getTranslations();
  const format = await getFormat();
  const plan = await load(getPlan, await params);
  const rises = await load(listPriceRises, { templateId: plan.id }, await searchParams);
  const price = `${format.money(plan.price)} ${t(`contracts.per.${plan.billingCycle}`)}`;
  return (
    <>
      <PageHeader
        title={t("plans.rise.title")}
        description={t("plans.rise.present", { price, count: plan.runningContracts })}
        back={{ href: `/admin/plans/${plan.id}`, label: plan.name }}
      />
      <NoSmtpNotice linked />
      {rises.totalElements > 0 && (
        <Section title={t("plans.rise.earlier")} className="mb-8">
          <PriceRiseTable rises={rises} />
        </Section>
      )}
      <PriceRiseForm plan={plan} />
    </>
  );
}
