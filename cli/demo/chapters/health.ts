import { setClock } from "@/lib/core/clock";
import { addDays, mondayOf } from "@/lib/core/dates";
import { acrossTenants, inClub } from "@/lib/core/tenancy";
import { dismissFeedbackPrompt, giveFeedback } from "@/lib/health/feedback";
import { HISTORY_WEEKS } from "@/lib/health/score";
import { takeSnapshot } from "@/lib/health/snapshots";
import type { Story } from "../story";

/** The story's staff act without signing in, so their days are read from what they did. */
function recordStaffDays({ logins }: Story, clubId: number): Promise<number> {
  return inClub(
    logins.operator,
    clubId,
    ({ db, club }) => db.$executeRaw`
      INSERT INTO staff_days (day)
      SELECT DISTINCT timezone(${club.timezone}, created_at)::date FROM audit_entries
      WHERE actor_user_id IN (SELECT user_id FROM role_assignments WHERE role <> 'MEMBER')
      ON CONFLICT DO NOTHING`,
  );
}

/** Measured in hindsight, since the year's visits are written on the last day. */
async function measurePastWeeks(story: Story): Promise<void> {
  const clubs = await acrossTenants("platform", (db) => db.organization.findMany({ where: { status: "ACTIVE" } }));
  const monday = mondayOf(story.calendar.today);
  const sundays = Array.from(
    { length: HISTORY_WEEKS - 1 },
    (_, n) => new Date(`${addDays(monday, -1 - 7 * n)}T02:00Z`),
  );
  for (const { id, createdAt } of clubs) {
    await recordStaffDays(story, id);
    for (const instant of [...sundays.filter((sunday) => sunday > createdAt), null]) {
      setClock(instant);
      await inClub(story.logins.operator, id, takeSnapshot);
    }
  }
}

/** Feedback from the staff, none of whom is due to be asked again, and each club's last twelve weeks. */
export function health(story: Story): void {
  const { calendar } = story;
  const { admin, reception, treasurer, trainer } = story.logins;
  const daysAgo = (days: number): string => addDays(calendar.today, -days);
  calendar.on(daysAgo(58), () =>
    giveFeedback(treasurer, { rating: 3, comment: "Rücklastschriften kosten noch Zeit." }),
  );
  calendar.on(daysAgo(40), () =>
    giveFeedback(reception, { rating: 4, comment: "Am Empfang geht es jetzt schneller." }),
  );
  calendar.on(daysAgo(25), () => dismissFeedbackPrompt(trainer, {}));
  calendar.on(daysAgo(12), () => giveFeedback(admin, { rating: 5 }));
  // Planned on the day itself, so that it comes after all of that day's other events.
  calendar.on(calendar.today, async () => calendar.on(calendar.today, () => measurePastWeeks(story)));
}
