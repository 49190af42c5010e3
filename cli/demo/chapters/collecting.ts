import { searchTransactions } from "@/lib/billing/read-transactions";
import { runBilling } from "@/lib/billing/run-billing";
import { pollProviders } from "@/lib/collection/jobs";
import { collectAgain } from "@/lib/collection/remedies";
import { submitForCollection } from "@/lib/collection/submit";
import { addDays, type IsoDate } from "@/lib/core/dates";
import { runDueJobs } from "@/lib/core/worker";
import { jobHandlers } from "@/lib/jobs";
import type { Random } from "../random";
import type { Story } from "../story";

/** By then every debit of a run has been drawn: the lead days, and a long weekend. */
export const DAYS_UNTIL_COLLECTED = 19;
export const MONTHS_WITH_FILES = 2;

async function billAndSubmit({ logins }: Story): Promise<void> {
  const { notBilled } = await runBilling(logins.treasurer, {});
  if (notBilled.length > 0) throw new Error(`${notBilled.length} of the sample club's contracts could not be billed`);
  const { stoppedBecause } = await submitForCollection(logins.treasurer, {});
  if (stoppedBecause) throw new Error(`The sample club's submission stopped: ${stoppedBecause}`);
}

/** The bank draws what is due and returns some of it, and the product finds out by polling. */
async function hearFromBank(story: Story, random: Random, billingDay: IsoDate, returnCodes: string[]): Promise<void> {
  const { sandboxes, provider, singles } = story;
  sandboxes.CASH360.advance();
  const singleIds = new Set(singles.map((single) => single.memberId));
  const consumers = provider.consumers().filter((consumer) => singleIds.has(Number(consumer.idExternal)));
  const consumerIds = new Set(consumers.map((consumer) => consumer.id));
  let drawn = provider
    .transactions()
    .filter(
      ({ status, dueDate, idConsumer }) => status === "PAID" && dueDate > billingDay && consumerIds.has(idConsumer),
    );
  for (const code of returnCodes) {
    const returned = random.pick(drawn);
    provider.returnDebit(returned.id, code);
    drawn = drawn.filter((debit) => debit !== returned);
  }
  await pollProviders();
  await runDueJobs(jobHandlers);
}

/** The treasurer has asked each payer: depending on the date, chance returns one invoice more often than the rules retry. */
async function clearReturns({ logins }: Story): Promise<void> {
  const failed = await searchTransactions(logins.treasurer, { statusCd: "FAILED" });
  for (const { id } of failed.content) await collectAgain(logins.treasurer, { id, causeRemoved: true });
}

export function collecting(story: Story, random: Random): void {
  const { calendar } = story;
  for (const [month, day] of calendar.earlierBillingDays.entries()) {
    const returnCodes = random.pick([[], ["AM04"], ["AM04"], ["AM04", "MS03"]]);
    calendar.on(day, () => billAndSubmit(story));
    calendar.on(addDays(day, DAYS_UNTIL_COLLECTED), async () => {
      if (month >= MONTHS_WITH_FILES) await hearFromBank(story, random, day, returnCodes);
      await clearReturns(story);
    });
  }
  // The last run's returns are left for the visitor.
  calendar.on(calendar.lastBillingDay, () => billAndSubmit(story));
  calendar.on(calendar.today, () => hearFromBank(story, random, calendar.lastBillingDay, ["AM04", "MD06"]));
}
