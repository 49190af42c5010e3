import { dateIn } from "@/lib/core/dates";
import { fullName } from "@/lib/core/format";
import { timeIn } from "@/lib/core/local-time";
import type { ClubContext } from "@/lib/core/tenancy";
import { wordingIn, type Wording } from "@/lib/documents/wording";
import { sendSystemMails } from "@/lib/mail/system-mails";
import { mayBeMinor } from "@/lib/members/age";

export type CourseWording = Wording & { when: (instant: Date) => string };

export function courseWording({ club }: ClubContext, locale = club.locale): CourseWording {
  const wording = wordingIn(locale);
  const when = (instant: Date): string =>
    `${wording.date(dateIn(club.timezone, instant))}, ${timeIn(club.timezone, instant)}`;
  return { ...wording, when };
}

/** One mail about each member, in its reader's language. A child's goes to the guardian. */
export async function tell(
  context: ClubContext,
  kind: "COURSE_CONFIRMED" | "COURSE_MOVED_UP" | "COURSE_CHANGED",
  courseName: string,
  memberIds: readonly number[],
  describe: (wording: CourseWording, memberId: number) => (string | false | null)[],
): Promise<void> {
  if (memberIds.length === 0) return;
  const members = await context.db.member.findMany({
    where: { id: { in: [...memberIds] } },
    include: { guardian: true },
  });
  const mails = members.flatMap((member) => {
    const isChild = mayBeMinor(member.dateOfBirth, context.today);
    const reader = isChild && member.guardian?.email ? member.guardian : member;
    if (!reader.email) return [];
    const locale = reader.locale ?? context.club.locale;
    const wording = courseWording(context, locale);
    const heading = wording.t("courses.mail.heading", { course: courseName, name: fullName(member) });
    const details = [heading, ...describe(wording, member.id)].filter(Boolean).join("\n");
    return { recipient: reader.email, memberId: member.id, locale, variables: { name: fullName(reader), details } };
  });
  await sendSystemMails(context, kind, mails);
}
