import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { BookingBadge, BookingTime } from "@/components/bookings/booking-table";
import { CancelDialog } from "@/components/bookings/cancel-dialog";
import { ChangeDialog } from "@/components/bookings/change-dialog";
import { MemberLink } from "@/components/members/member-link";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { DescriptionList } from "@/components/ui/description-list";
import { DateTimeText, Money } from "@/components/ui/format";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { getBooking } from "@/lib/bookings/read-bookings";
import { listResources } from "@/lib/bookings/read-resources";
import { MAX_PAGE_SIZE } from "@/lib/core/paging";

export const generateMetadata = titled("bookings.detail.title");

export default async function BookingPage({ params }: PageProps<"id">): Promise<ReactNode> {
  const t = await getTranslations("bookings");
  const booking = await load(getBooking, await params);
  const { content: resources } = await load(listResources, { size: MAX_PAGE_SIZE });
  const { memberId, transactionId, seriesId, title, cancelledAt } = booking;
  const isConfirmed = booking.status === "CONFIRMED";
  const link = (href: string, text: string): ReactNode => (
    <Link href={href} className="link">
      {text}
    </Link>
  );
  const fee = booking.feeWaived ? (
    t("detail.waived")
  ) : (
    <>
      <Money value={booking.price} />
      {transactionId && <> · {link(`/admin/transactions/${transactionId}`, t("detail.invoice"))}</>}
    </>
  );
  return (
    <>
      <PageHeader
        title={booking.resourceName}
        description={<BookingTime booking={booking} />}
        badge={<BookingBadge status={booking.status} />}
        back={{ href: "/admin/bookings", label: t("list.title") }}
        actions={
          <>
            <ButtonLink href={`/admin/calendar?date=${booking.date}`}>{t("detail.inCalendar")}</ButtonLink>
            {isConfirmed && <ChangeDialog booking={booking} resources={resources} />}
            {isConfirmed && <CancelDialog booking={booking} />}
          </>
        }
      />
      <Card title={t("detail.title")} className="max-w-2xl">
        <DescriptionList
          items={[
            memberId !== null && {
              label: t("fields.member"),
              value: <MemberLink id={memberId} name={booking.memberName} />,
            },
            title !== null && { label: t("fields.title"), value: title },
            memberId !== null && { label: t("fields.price"), value: fee },
            isConfirmed &&
              booking.price > 0 && {
                label: t("fields.deadline"),
                value: <DateTimeText value={booking.freeCancellationUntil} />,
              },
            seriesId !== null && {
              label: t("list.series"),
              value: link(`/admin/bookings?seriesId=${seriesId}`, t("detail.series")),
            },
            { label: t("fields.createdAt"), value: <DateTimeText value={booking.createdAt} /> },
            cancelledAt !== null && { label: t("fields.cancelledAt"), value: <DateTimeText value={cancelledAt} /> },
            !isConfirmed &&
              booking.price > 0 && { label: t("fields.creditedAmount"), value: <Money value={booking.credited} /> },
          ]}
        />
      </Card>
    </>
  );
}
