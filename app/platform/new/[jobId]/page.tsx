import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { KeepFresh } from "@/components/catalog/keep-fresh";
import { NoSmtpNotice } from "@/components/mail/no-smtp-notice";
import { OpenOrganization } from "@/components/organizations/organization-actions";
import { StepList } from "@/components/provisioning/step-list";
import { ActionButton } from "@/components/ui/action-button";
import { Alert } from "@/components/ui/alert";
import { Card, DetailColumns } from "@/components/ui/card";
import { DescriptionList } from "@/components/ui/description-list";
import { PageHeader } from "@/components/ui/page-header";
import { Progress } from "@/components/ui/progress";
import { getProvisioning } from "@/lib/provisioning/provision";
import { platformWorkspace } from "../../platform-workspace";
import { retryProvisioningAction } from "../actions";

export const generateMetadata = titled("organizations.platform.newTitle");

const TONES = { IN_PROGRESS: "info", COMPLETED: "success", FAILED: "danger" } as const;

export default async function ProvisioningPage({ params }: PageProps<"jobId">): Promise<ReactNode> {
  const { club } = await platformWorkspace();
  const t = await getTranslations("provisioning");
  const organizations = await getTranslations("organizations.platform");
  const job = await load(getProvisioning, { jobId: (await params).jobId });
  const { status, entityId, organizationName: name, industryTemplate } = job;
  const progress = t("progress.count", { done: job.completedSteps, total: job.totalSteps });
  const actions = {
    IN_PROGRESS: <KeepFresh />,
    COMPLETED: entityId && <OpenOrganization id={entityId} name={name} variant="primary" />,
    FAILED: (
      <ActionButton variant="primary" action={retryProvisioningAction} input={{ jobId: job.id }}>
        {t("progress.retry")}
      </ActionButton>
    ),
  };
  return (
    <>
      <PageHeader title={name} back={{ href: "/platform", label: organizations("title") }} />
      {club && status === "COMPLETED" && <NoSmtpNotice />}
      <DetailColumns
        aside={
          <Card title={t("progress.order")}>
            <DescriptionList
              items={[
                { label: t("fields.adminName"), value: job.adminName },
                { label: t("fields.adminEmail"), value: job.adminEmail },
                {
                  label: t("fields.industryTemplate"),
                  value: industryTemplate ? t(`template.${industryTemplate}.name`) : t("form.noTemplate"),
                },
                { label: t("fields.scenario"), value: t(`scenario.${job.scenario}.name`) },
                { label: t("fields.tier"), value: t(`tier.${job.tier}`) },
              ]}
            />
          </Card>
        }
      >
        <Alert tone={TONES[status]} title={t(`status.${status}`, { name })} action={actions[status]}>
          <p>{t(`progress.next.${status}`, { step: job.currentStep ? t(`step.${job.currentStep}`) : "" })}</p>
          {job.errorMessage && (
            <details className="mt-1 text-compact">
              <summary className="cursor-pointer">{t("progress.cause")}</summary>
              <p className="wrap-anywhere">{job.errorMessage}</p>
            </details>
          )}
        </Alert>
        <Card title={progress}>
          <Progress label={progress} value={job.completedSteps} max={job.totalSteps} />
          <StepList job={job} />
        </Card>
      </DetailColumns>
    </>
  );
}
