import type { Chapter } from "../story";
import { accounting } from "./accounting";
import { cards } from "./cards";
import { leaving, newAccountsAndAddresses } from "./changes";
import { collecting } from "./collecting";
import { communication } from "./communication";
import { computopFile } from "./computop-file";
import { contractChanges } from "./contract-changes";
import { counterBusiness } from "./counter-business";
import { courses } from "./courses";
import { declarations } from "./declarations";
import { documents } from "./documents";
import { dunning } from "./dunning";
import { duplicates } from "./duplicates";
import { events } from "./events";
import { finion } from "./finion";
import { group } from "./group";
import { health } from "./health";
import { homepage } from "./homepage";
import { importing } from "./importing";
import { movingIn, newcomers } from "./joining";
import { joiningOnline } from "./joining-online";
import { labels } from "./labels";
import { looseEnds } from "./loose-ends";
import { memberLogin } from "./member-login";
import { observers } from "./observers";
import { onboarding } from "./onboarding";
import { ownBank } from "./own-bank";
import { partners } from "./partners";
import { passes } from "./passes";
import { payout } from "./payout";
import { portal } from "./portal";
import { privacy } from "./privacy";
import { provisioning } from "./provisioning";
import { rooms } from "./rooms";
import { visits } from "./visits";

/** A feature joins the demo with a file in this folder and a line here. Within a day, events follow this order. */
export const CHAPTERS: Record<string, Chapter> = {
  memberLogin,
  movingIn,
  newcomers,
  leaving,
  newAccountsAndAddresses,
  contractChanges,
  ownBank,
  collecting,
  finion,
  cards,
  computopFile,
  counterBusiness,
  passes,
  rooms,
  courses,
  events,
  dunning,
  documents,
  accounting,
  homepage,
  joiningOnline,
  declarations,
  portal,
  privacy,
  visits,
  labels,
  importing,
  duplicates,
  partners,
  observers,
  communication,
  onboarding,
  group,
  provisioning,
  looseEnds,
  payout,
  health,
};
