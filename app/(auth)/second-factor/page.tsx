import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { ClientMessages } from "@/app/_lib/client-messages";
import { load } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { workspace } from "@/app/_lib/workspace";
import { AuthCard } from "@/components/auth/auth-card";
import { SecondFactorControls } from "@/components/auth/second-factor-controls";
import { ClubSwitcher } from "@/components/shell/club-switcher";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { getSecondFactor } from "@/lib/identity/second-factor";
import { signOutAction } from "../actions";

export const generateMetadata = titled("auth.secondFactor.title");

/** Where staff land whose club requires a second factor that they lack. */
export default async function SecondFactorPage(): Promise<ReactNode> {
  const t = await getTranslations("auth.secondFactor");
  const [current, factor] = await Promise.all([workspace(), load(getSecondFactor, {})]);
  const { user, club, organizations, secondFactorDue } = current;
  const description = club && secondFactorDue ? t("due", { club: club.name }) : t("description");
  const carryOn = (
    <ButtonLink href="/" variant="primary">
      {t("carryOn")}
    </ButtonLink>
  );
  return (
    <>
      <AuthCard title={t("title")} description={description}>
        {secondFactorDue && organizations.length > 1 && (
          <ClientMessages namespaces={["nav"]}>
            <ClubSwitcher club={club} organizations={organizations} />
          </ClientMessages>
        )}
        <SecondFactorControls factor={factor} email={user.email} whenEnabled={carryOn} />
      </AuthCard>
      {secondFactorDue && (
        <form action={signOutAction} className="mt-4 flex justify-center gap-6">
          <Link href="/portal" className="link py-1">
            {t("toPortal")}
          </Link>
          <button type="submit" className="link py-1">
            {t("signOut")}
          </button>
        </form>
      )}
    </>
  );
}
