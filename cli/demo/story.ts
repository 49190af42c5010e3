import { systemCaller } from "@/lib/core/caller";
import { inClub, withoutTransaction, type ClubScope } from "@/lib/core/tenancy";
import type { SandboxEntity } from "@/sandbox/cash360";
import type { Calendar } from "./calendar";
import type { PlanIds, PlanKey } from "./catalog";
import type { Logins } from "./logins";
import type { Person, Town } from "./people";
import type { Random } from "./random";
import type { Sandboxes } from "./sandboxes";
import type { Secrets } from "./state";

/** A member without relatives in the club, with a signed contract and a mandate. */
export interface Single {
  person: Person;
  plan: PlanKey;
  memberId: number;
  contractId: number;
  accountId: number;
}

export interface Story {
  clubId: number;
  calendar: Calendar;
  logins: Logins;
  plans: PlanIds;
  town: Town;
  /** Those to whom nothing special has happened yet, in the order of joining. */
  singles: Single[];
  sandboxes: Sandboxes;
  secrets: Secrets;
  /** The club's entity in the Cash360 sandbox. */
  provider: SandboxEntity;
}

/** Plans one strand of the club's year. Each has its own draws, so a new chapter does not reshuffle the others. */
export type Chapter = (story: Story, random: Random) => void;

/** For what the worker would do. */
export function systemScope({ clubId }: Story): Promise<ClubScope> {
  return inClub(systemCaller(), clubId, async (context) => withoutTransaction(context));
}

/** Each single is handed out once, so that two events never pull at the same member. */
export function takeSingle({ singles }: Story, plans: readonly PlanKey[]): Single {
  const single = singles.find(({ plan }) => plans.includes(plan));
  if (!single) throw new Error(`The sample club has run out of members on ${plans.join(" or ")}`);
  singles.splice(singles.indexOf(single), 1);
  return single;
}
