import { saveCash360Connection } from "@/lib/collection/cash360-settings";
import { systemCaller } from "@/lib/core/caller";
import { now, setClock } from "@/lib/core/clock";
import { dateIn } from "@/lib/core/dates";
import { updateSettings } from "@/lib/organizations/settings";
import { createOrganization } from "@/lib/organizations/write-organizations";
import { cash360Options } from "@/lib/providers/cash360/options";
import { Calendar } from "./calendar";
import { stockCatalog } from "./catalog";
import { CHAPTERS } from "./chapters";
import { createLogins } from "./logins";
import { CITY, inventIban, Town } from "./people";
import { Random } from "./random";
import type { Sandboxes } from "./sandboxes";
import type { Secrets } from "./state";
import type { Story } from "./story";

const TIME_ZONE = "Europe/Berlin";
/** The Bundesbank's creditor ID for tests. */
const CREDITOR_ID = "DE98ZZZ09999999999";

async function foundClub(calendar: Calendar, sandboxes: Sandboxes, secrets: Secrets): Promise<Story> {
  const { apiKey, webhookSecret, passwords } = secrets;
  const { id: clubId, name } = await createOrganization(systemCaller(), {
    name: "TSV Lindenau (Beispieldaten)",
    type: "CLUB",
    contactEmail: "verein@example.org",
    website: "https://lindenau.example.org",
    phone: "069 90009000",
    street: "Zum Sportfeld 1",
    postCode: "60435",
    city: CITY,
    timezone: TIME_ZONE,
    locale: "de",
  });
  const logins = await createLogins(clubId, passwords);
  const { admin } = logins;
  const { baseUrl } = sandboxes.CASH360;
  await saveCash360Connection(admin, {
    baseUrl,
    apiKey,
    webhookSecret,
    providerDunning: false,
    requestsPerSecond: 1000,
  });
  await updateSettings(admin, {
    collector: "SEPA_FILE",
    creditor: { name, iban: inventIban(new Random("creditor")), creditorId: CREDITOR_ID },
    preNotificationDays: 3,
  });
  const plans = await stockCatalog(admin);
  const town = new Town(new Random("town"));
  return {
    clubId,
    calendar,
    logins,
    plans,
    town,
    singles: [],
    sandboxes,
    secrets,
    provider: sandboxes.CASH360.entity(apiKey),
  };
}

/** Makes the sample club and its past year, and returns its id. The sandboxes must read the product's clock. */
export async function seed(sandboxes: Sandboxes, secrets: Secrets, report: (line: string) => void): Promise<number> {
  const calendar = new Calendar(dateIn(TIME_ZONE, now()));
  setClock(new Date(`${calendar.firstDay}T07:00:00Z`));
  const story = await foundClub(calendar, sandboxes, secrets);
  for (const [name, plan] of Object.entries(CHAPTERS)) plan(story, new Random(name));

  report("Enrolling the sample club's members (only the first start does this)");
  await calendar.liveThrough((month, months) => report(`Billing and collecting month ${month} of ${months}`));
  const { requestsPerSecond } = cash360Options.parse({});
  await saveCash360Connection(story.logins.admin, { baseUrl: sandboxes.CASH360.baseUrl, requestsPerSecond });
  return story.clubId;
}
