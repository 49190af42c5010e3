// The steps that only frame a form of the settings.
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { load } from "@/app/_lib/load";
import { clubWorkspace } from "@/app/_lib/workspace";
import { settingsPageOf } from "@/components/collection/settings-page";
import { SystemTemplateForm } from "@/components/communications/template-forms";
import { LogoCard } from "@/components/documents/logo-card";
import { ColourCard } from "@/components/homepage/colour-card";
import { NoSmtpNotice } from "@/components/mail/no-smtp-notice";
import { BillingSettingsForm } from "@/components/organizations/billing-settings-form";
import { ClubDataForm } from "@/components/organizations/club-data-form";
import { InviteDialog } from "@/components/staff/invite-dialog";
import { OpenInvitations } from "@/components/staff/open-invitations";
import { Alert } from "@/components/ui/alert";
import { ButtonLink } from "@/components/ui/button";
import { getCollectors } from "@/lib/collection/collectors";
import { getSystemTemplate } from "@/lib/communications/system-templates";
import { getLogoStatus } from "@/lib/documents/logo";
import { listInvitations } from "@/lib/identity/invitations";
import { mayHandOut, STAFF_ROLES } from "@/lib/identity/staff-schemas";
import { profileGaps, WELCOME_MAIL } from "@/lib/onboarding/schemas";
import { getOrganization } from "@/lib/organizations/read-organizations";
import { getSettings } from "@/lib/organizations/settings";
import { COLLECTOR_CAPABILITIES } from "@/lib/providers/capabilities";
import { viaWizard, type StepProps } from "./step-path";

export async function ProfileStep(): Promise<ReactNode> {
  const t = await getTranslations();
  const organization = await load(getOrganization, {});
  const gaps = profileGaps(organization).map((field) => t(`organizations.fields.${field}`));
  return (
    <>
      {gaps.length > 0 && <Alert>{t("onboarding.profile.gaps", { fields: gaps.join(", ") })}</Alert>}
      <ClubDataForm organization={organization} isGoingLive />
    </>
  );
}

export async function PaymentStep({ wizard: { checklist } }: StepProps): Promise<ReactNode> {
  const t = await getTranslations();
  const [settings, collectors] = await Promise.all([load(getSettings, {}), load(getCollectors, {})]);
  const { collector } = settings;
  const provider = t(`organizations.collector.${collector}`);
  const isRemote = COLLECTOR_CAPABILITIES[collector].isRemote;
  const connect = (
    <ButtonLink href={viaWizard(settingsPageOf(collector))} size="sm">
      {t("onboarding.payment.connect", { provider })}
    </ButtonLink>
  );
  const notConnected = isRemote && !checklist.paymentConfigured && (
    <Alert action={connect}>{t("onboarding.payment.notConnected", { provider })}</Alert>
  );
  return (
    <>
      {!checklist.paymentConfigured && !isRemote && <Alert>{t("onboarding.payment.ownBank")}</Alert>}
      {notConnected}
      <BillingSettingsForm settings={settings} collectors={collectors} />
      {/* Again below the long form, where whoever has just saved it is looking. */}
      {notConnected}
      {checklist.paymentConfigured && collector === "MANUAL" && (
        <Alert tone="warning">{t("onboarding.payment.noDebits")}</Alert>
      )}
    </>
  );
}

export async function TeamStep(): Promise<ReactNode> {
  const t = await getTranslations("onboarding.team");
  const { permissions } = await clubWorkspace();
  const invitations = await load(listInvitations, {});
  const grantable = STAFF_ROLES.filter((role) => mayHandOut(permissions, role));
  return (
    <>
      <div className="flex flex-wrap gap-2">
        <InviteDialog grantable={grantable} />
        <ButtonLink href="/admin/staff">{t("all")}</ButtonLink>
      </div>
      {invitations.length > 0 && (
        <div>
          <NoSmtpNotice linked />
          <OpenInvitations invitations={invitations} grantable={grantable} />
        </div>
      )}
    </>
  );
}

export async function WelcomeMailStep(): Promise<ReactNode> {
  const { locale } = await load(getOrganization, {});
  const template = await load(getSystemTemplate, { kind: WELCOME_MAIL, locale });
  return <SystemTemplateForm template={template} />;
}

export async function BrandingStep(): Promise<ReactNode> {
  const t = await getTranslations("onboarding.branding");
  const [{ brandColour }, { logoVersion }] = await Promise.all([load(getOrganization, {}), load(getLogoStatus, {})]);
  return (
    <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-2">
      <LogoCard version={logoVersion} />
      <ColourCard colour={brandColour} />
      <Alert
        className="lg:col-span-2"
        action={
          <ButtonLink href="/admin/homepage" size="sm">
            {t("toHomepage")}
          </ButtonLink>
        }
      >
        {t("homepage")}
      </Alert>
    </div>
  );
}
