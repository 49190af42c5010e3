import { formatDateTime, fullName } from "@/lib/core/format";
import { groupBy } from "@/lib/core/lists";
import type { ClubContext } from "@/lib/core/tenancy";
import { wordingIn, type Wording } from "@/lib/documents/wording";
import { sendSystemMails, type SystemMail } from "@/lib/mail/system-mails";
import { mayBeMinor } from "@/lib/members/age";
import type { NamedBooking } from "./booking-dto";
import { deadlineOf, isTimely, wordTime } from "./terms";

const LOGIN = { user: { select: { email: true } } } as const;

type Describe = (booking: NamedBooking, wording: Wording, deadline: string) => string[];

/** One mail per member, however many dates. A child's goes to the guardian. */
async function tell(
  context: ClubContext,
  kind: "BOOKING_CONFIRMED" | "BOOKING_CHANGED",
  bookings: readonly NamedBooking[],
  describe: Describe,
): Promise<void> {
  const { db, club, today } = context;
  const byMember = groupBy(bookings, ({ memberId }) => memberId);
  const members = await db.member.findMany({
    where: { id: { in: [...byMember.keys()].filter((id) => id !== null) } },
    include: { ...LOGIN, guardian: { include: LOGIN } },
  });
  const mails = members.flatMap((member): SystemMail[] => {
    const { guardian, dateOfBirth } = member;
    const isChild = mayBeMinor(dateOfBirth, today);
    const reader = isChild && guardian && (guardian.email ?? guardian.user) ? guardian : member;
    const recipient = reader.email ?? reader.user?.email;
    if (!recipient) return [];
    const locale = reader.locale ?? club.locale;
    const wording = wordingIn(locale);
    const dates = (byMember.get(member.id) ?? []).map((booking) =>
      describe(booking, wording, formatDateTime(deadlineOf(booking), locale, club.timezone)).join("\n"),
    );
    const heading = reader === member ? [] : [wording.t("bookings.words.for", { name: fullName(member) })];
    const variables = { name: fullName(reader), details: [...heading, ...dates].join("\n\n") };
    return [{ recipient, memberId: member.id, locale, variables }];
  });
  await sendSystemMails(context, kind, mails);
}

function wordBooking({ club }: ClubContext, booking: NamedBooking, wording: Wording): string {
  return wordTime(wording, club.timezone, booking.resource.name, booking);
}

const wordFee: Describe = (booking, { t, euros }, deadline) => {
  if (booking.priceCents === 0) return [];
  const terms = isTimely(booking)
    ? t("bookings.words.freeUntil", { deadline })
    : t("bookings.words.noFreeCancellation");
  return [t("bookings.words.fee", { amount: euros(booking.priceCents) }), terms];
};

export function tellOfBookings(context: ClubContext, bookings: readonly NamedBooking[]): Promise<void> {
  return tell(context, "BOOKING_CONFIRMED", bookings, (booking, wording, deadline) => [
    wordBooking(context, booking, wording),
    ...wordFee(booking, wording, deadline),
  ]);
}

export function tellOfChange(context: ClubContext, before: NamedBooking, after: NamedBooking): Promise<void> {
  return tell(context, "BOOKING_CHANGED", [after], (_booking, wording, deadline) => [
    wording.t("bookings.words.before", { what: wordBooking(context, before, wording) }),
    wording.t("bookings.words.after", { what: wordBooking(context, after, wording) }),
    ...(before.transactionId !== null && before.transactionId !== after.transactionId
      ? [wording.t("bookings.words.oldFeeCredited")]
      : []),
    ...wordFee(after, wording, deadline),
  ]);
}

export function tellOfCancellations(
  context: ClubContext,
  bookings: readonly NamedBooking[],
  { reason, isLate }: { reason?: string | null; isLate: (booking: NamedBooking) => boolean },
): Promise<void> {
  return tell(context, "BOOKING_CHANGED", bookings, (booking, wording) => {
    const { t, euros } = wording;
    return [
      t("bookings.words.cancelled", { what: wordBooking(context, booking, wording) }),
      ...(reason ? [t("bookings.words.reason", { reason })] : []),
      ...(booking.creditedCents > 0 ? [t("bookings.words.credited", { amount: euros(booking.creditedCents) })] : []),
      ...(booking.priceCents > 0 && isLate(booking)
        ? [t("bookings.words.kept", { amount: euros(booking.priceCents) })]
        : []),
    ];
  });
}
