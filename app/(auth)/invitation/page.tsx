import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { AuthCard } from "@/components/auth/auth-card";
import { InvitationForm } from "@/components/auth/invitation-form";
import { previewInvitation } from "@/lib/identity/accept-invitation";
import { parameter } from "../addresses";
import { openLink } from "../open-link";

export const generateMetadata = titled("auth.invitation.title");

export default async function InvitationPage({ searchParams }: PageProps): Promise<ReactNode> {
  const t = await getTranslations();
  const token = parameter(await searchParams, "token");
  const invitation = await openLink(previewInvitation, { token });
  if (!invitation)
    return <AuthCard title={t("auth.deadLink")} description={t("auth.invitation.deadLink")} link="login" />;

  const { clubName, email, name, hasAccount } = invitation;
  const roles = invitation.roles.map((role) => t(`staff.role.${role}`)).join(", ");
  return (
    <AuthCard
      title={t("auth.invitation.heading", { club: clubName })}
      description={t(hasAccount ? "auth.invitation.asKnown" : "auth.invitation.asNew", { roles, email })}
      link={hasAccount ? { href: "/forgot-password", label: t("auth.login.forgot") } : undefined}
    >
      <InvitationForm token={token} email={email} name={name} hasAccount={hasAccount} />
    </AuthCard>
  );
}
