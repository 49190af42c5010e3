import { agendaJobs } from "./agenda/jobs";
import { aidooJobs } from "./aidoo/jobs";
import { nightlyBackup } from "./backup/nightly";
import { cardJobs } from "./cards/jobs";
import { checkinJobs } from "./checkin/jobs";
import { collectionJobs } from "./collection/jobs";
import { communicationsJobs } from "./communications/write-copies";
import { computopJobs } from "./computop/jobs";
import { applyPriceRise } from "./contracts/apply-price-rise";
import type { JobHandler } from "./core/jobs";
import { courseJobs } from "./courses/jobs";
import { declarationJobs } from "./declarations/jobs";
import { dunningJobs } from "./dunning/jobs";
import { finionJobs } from "./finion/jobs";
import { groupJobs } from "./groups/count-figures";
import { healthJobs } from "./health/snapshots";
import { deleteExpiredSignIns } from "./identity/housekeeping";
import { importJobs } from "./imports/jobs";
import { joiningJobs } from "./joining/jobs";
import { sendMail, sweepOutbox } from "./mail/deliver";
import { observerJobs } from "./observers/jobs";
import { payingJobs } from "./paying/jobs";
import { deleteExpiredRows } from "./platform/housekeeping";
import { portalJobs } from "./portal/invite-all";
import { privacyJobs } from "./privacy/jobs";
import { provisioningJobs } from "./provisioning/run";

/** Everything that the worker does. */
export const jobHandlers: readonly JobHandler[] = [
  ...collectionJobs,
  ...finionJobs,
  ...computopJobs,
  ...cardJobs,
  ...payingJobs,
  ...dunningJobs,
  ...joiningJobs,
  ...declarationJobs,
  ...communicationsJobs,
  ...portalJobs,
  ...privacyJobs,
  ...checkinJobs,
  ...courseJobs,
  ...agendaJobs,
  ...importJobs,
  ...aidooJobs,
  ...observerJobs,
  ...provisioningJobs,
  ...groupJobs,
  ...healthJobs,
  applyPriceRise,
  deleteExpiredSignIns,
  sendMail,
  sweepOutbox,
  deleteExpiredRows,
  nightlyBackup,
];
