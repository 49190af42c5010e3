import { Plus } from "lucide-react";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import {
  MoveOrganization,
  OpenOrganization,
  SuspendOrganization,
} from "@/components/organizations/organization-actions";
import { OrganizationBadge, OrganizationTable } from "@/components/organizations/organization-table";
import { HealthCard } from "@/components/platform/health-card";
import { ButtonLink } from "@/components/ui/button";
import { Card, DetailColumns } from "@/components/ui/card";
import { DescriptionList } from "@/components/ui/description-list";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { listHealthScores } from "@/lib/health/read-scores";
import { getOrganization, listChildren } from "@/lib/organizations/read-organizations";
import { platformWorkspace } from "../platform-workspace";

export const generateMetadata = titled("organizations.form.organization");

export default async function OrganizationPage({ params }: PageProps<"entityId">): Promise<ReactNode> {
  const { permissions } = await platformWorkspace();
  const t = await getTranslations("organizations");
  const organization = await load(getOrganization, await params);
  const { id, name, parentId, parentName } = organization;
  const children = await load(listChildren, { entityId: id });
  const parent = parentName && (
    <Link href={`/platform/${parentId}`} className="link">
      {parentName}
    </Link>
  );
  const details = [
    { label: t("fields.type"), value: t(`type.${organization.type}`) },
    { label: t("fields.parentId"), value: parent },
    ...(["city", "contactEmail", "phone", "timezone"] as const).map((field) => ({
      label: t(`fields.${field}`),
      value: organization[field],
    })),
  ];
  return (
    <>
      <PageHeader
        title={name}
        badge={<OrganizationBadge status={organization.status} />}
        back={{ href: "/platform", label: t("platform.title") }}
        actions={
          <>
            {permissions.includes("PLATFORM_MANAGE") && <SuspendOrganization organization={organization} />}
            {(parentId === null || parentName !== null) && <MoveOrganization organization={organization} />}
            <OpenOrganization id={id} name={name} variant="primary" />
          </>
        }
      />
      <DetailColumns
        aside={
          <Card title={t("settings.general")}>
            <DescriptionList items={details} />
          </Card>
        }
      >
        {organization.status === "ACTIVE" && <HealthCard entityId={id} />}
        <Card
          flush
          title={t("platform.children")}
          actions={
            <ButtonLink href={`/platform/new?parent=${id}`} size="sm">
              <Plus />
              {t("platform.addChild")}
            </ButtonLink>
          }
        >
          <OrganizationTable
            rows={children}
            scores={await load(listHealthScores, {})}
            empty={
              <EmptyState size="compact" title={t("platform.noChildren")} description={t("platform.noChildrenHint")} />
            }
          />
        </Card>
      </DetailColumns>
    </>
  );
}
