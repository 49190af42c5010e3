import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { getFormat } from "@/app/_lib/format";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { can } from "@/app/_lib/workspace";
import { ApplicationStatusBadge } from "@/components/joining/application-status";
import { DecisionDialogs } from "@/components/joining/decision-dialogs";
import { QuotedContracts } from "@/components/joining/quoted-contracts";
import { Alert } from "@/components/ui/alert";
import { ButtonLink } from "@/components/ui/button";
import { Card, DetailColumns } from "@/components/ui/card";
import { DescriptionList } from "@/components/ui/description-list";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { getApplication } from "@/lib/joining/applications";

export const generateMetadata = titled("joining.admin.one");

export default async function ApplicationPage({ params }: PageProps<"id">): Promise<ReactNode> {
  const t = await getTranslations("joining");
  const format = await getFormat();
  const { id, name, status, order, memberId, decidedAt, ...application } = await load(getApplication, await params);
  const mayDecide = status === "WAITING" && (await can("MEMBER_WRITE"));
  const details = (
    <Card title={t("admin.details")}>
      <DescriptionList
        items={[
          { label: t("form.email"), value: application.email },
          order && { label: t("form.phone"), value: order.phone },
          order && { label: t("admin.address"), value: order.address },
          order && {
            label: t("admin.people"),
            value: order.people.map((person, index) => (
              <p key={index}>
                {person.name}, {t("summary.born", { date: format.date(person.dateOfBirth) })}
              </p>
            )),
          },
          order && {
            label: t("form.steps.payment"),
            value:
              order.quote.payment.method === "CREDIT_CARD"
                ? t(order.hasCard ? "admin.withCard" : "admin.withoutCard")
                : (order.account ?? t("payment.BANK_TRANSFER")),
          },
          order && { label: t("admin.consents"), value: order.consents.join(", ") },
          { label: t("fields.orderedAt"), value: format.dateTime(application.orderedAt) },
          order && { label: t("admin.device"), value: order.device },
          decidedAt !== null && { label: t("admin.decidedAt"), value: format.dateTime(decidedAt) },
          decidedAt !== null && {
            label: t("fields.decidedBy"),
            value: application.decidedBy ?? t("settings.automatic"),
          },
        ]}
      />
    </Card>
  );
  return (
    <>
      <PageHeader
        title={name}
        description={application.planNames}
        badge={<ApplicationStatusBadge status={status} />}
        back={{ href: "/admin/applications", label: t("admin.title") }}
        actions={
          <>
            {order && mayDecide && <DecisionDialogs id={id} order={order} />}
            {memberId !== null && <ButtonLink href={`/admin/members/${memberId}`}>{t("admin.toMember")}</ButtonLink>}
          </>
        }
      />
      <DetailColumns aside={details}>
        {status !== "WAITING" && <Alert tone="neutral">{t(`admin.state.${status}`)}</Alert>}
        {order?.people.flatMap((person, index) =>
          person.matches.map((match) => (
            <Alert key={`${index} ${match.memberId}`} tone="warning">
              {t(match.byLogin ? "admin.sameLogin" : "admin.lookalike", { name: person.name })}{" "}
              <Link href={`/admin/members/${match.memberId}`} className="link">
                {t("admin.existing", { name: match.name, number: match.memberNumber })}
              </Link>
            </Alert>
          )),
        )}
        {order?.changedPlans.map((plan) => (
          <Alert key={plan} tone="warning">
            {t("admin.planChanged", { plan })}
          </Alert>
        ))}
        {order && <QuotedContracts quote={order.quote} />}
      </DetailColumns>
    </>
  );
}
