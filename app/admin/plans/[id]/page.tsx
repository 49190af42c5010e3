import { Network, TrendingUp } from "lucide-react";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { getFormat } from "@/app/_lib/format";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { can, workspace } from "@/app/_lib/workspace";
import { ArchiveOrRestore, OfferBadge } from "@/components/catalog/offer-parts";
import { PlanForm } from "@/components/catalog/plan-form";
import { Alert } from "@/components/ui/alert";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { getPlan } from "@/lib/catalog/read-plans";
import { archivePlanAction, restorePlanAction } from "../actions";

export const generateMetadata = titled("plans.form.offer");

export default async function PlanPage({ params }: PageProps<"id">): Promise<ReactNode> {
  const t = await getTranslations("plans");
  const plan = await load(getPlan, await params);
  const format = await getFormat();
  const { hasClubsBelow } = await workspace();
  const mayHandDown = plan.status === "ACTIVE" && hasClubsBelow && (await can("ENTITY_CREATE"));
  const actions = (await can("CATALOG_WRITE")) && (
    <>
      {mayHandDown && (
        <ButtonLink href={`/admin/group/plans/${plan.id}`}>
          <Network />
          {t("origin.handDown")}
        </ButtonLink>
      )}
      {plan.billingCycle !== "ONE_TIME" && (
        <ButtonLink href={`/admin/plans/${plan.id}/price-rises`}>
          <TrendingUp />
          {t("rise.action")}
        </ButtonLink>
      )}
      <ArchiveOrRestore
        kind="plans"
        offer={plan}
        consequence={t("archive.consequence", { count: plan.runningContracts })}
        archive={archivePlanAction}
        restore={restorePlanAction}
      />
    </>
  );
  return (
    <>
      <PageHeader
        title={plan.name}
        badge={<OfferBadge kind="plans" offer={plan} />}
        back={{ href: "/admin/plans", label: t("list.title") }}
        actions={actions}
      />
      {plan.handedDownBy && plan.handedDownOn && (
        <Alert className="mb-6">
          {t("origin.notice", { name: plan.handedDownBy, date: format.date(plan.handedDownOn) })}
        </Alert>
      )}
      <PlanForm plan={plan} />
    </>
  );
}
