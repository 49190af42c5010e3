import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { parameter } from "@/app/(auth)/addresses";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { workspace } from "@/app/_lib/workspace";
import { OwnCard } from "@/components/cards/own-card";
import { BankAccountForm } from "@/components/portal/bank-account-form";
import { mayChangeAccount, PaymentCard } from "@/components/portal/overview-cards";
import { Stack } from "@/components/portal/rows";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { fullName } from "@/lib/core/format";
import { getMandateTerms } from "@/lib/portal/bank-account";
import { requireMembership } from "../membership";

export const generateMetadata = titled("portal.bank.title");

export default async function PaymentPage({ searchParams }: PageProps): Promise<ReactNode> {
  const t = await getTranslations();
  const member = await requireMembership();
  const { user } = await workspace();
  const { creditor, creditorId, preNotificationDays: days } = await load(getMandateTerms, {});
  const returned = parameter(await searchParams, "card");
  const ownCard = <OwnCard returned={returned} />;
  // The way that the member pays comes first.
  const isAboutCard = Boolean(returned) || member.paymentMethod === "CREDIT_CARD";
  return (
    <>
      <PageHeader back={{ href: "/portal/more", label: t("portal.nav.more") }} title={t("portal.bank.title")} />
      <Stack>
        <PaymentCard member={member} />
        {isAboutCard && ownCard}
        {mayChangeAccount(member) && (
          <Card title={t("portal.bank.new")} description={t("portal.bank.underWay")}>
            <BankAccountForm holder={member.bankAccount?.accountHolder ?? fullName(member)} email={user.email}>
              <div className="grid gap-2 rounded-lg bg-subtle p-3 text-compact">
                <h3 className="font-semibold">{t("documents.mandate.title.CORE")}</h3>
                <p>{t("documents.mandate.authority", { creditor })}</p>
                <p>{t("documents.mandate.rights.CORE")}</p>
                <p>{t("documents.mandate.preNotification", { days })}</p>
                <p>{t("portal.bank.identifiers", { creditorId: creditorId ?? t("documents.mandate.toldLater") })}</p>
              </div>
            </BankAccountForm>
          </Card>
        )}
        {!isAboutCard && ownCard}
      </Stack>
    </>
  );
}
