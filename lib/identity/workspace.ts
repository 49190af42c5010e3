import { owesSecondFactor } from "@/lib/core/caller";
import { now } from "@/lib/core/clock";
import { dateIn } from "@/lib/core/dates";
import { installationOperation, signedInUser } from "@/lib/core/operation";
import { acrossTenants } from "@/lib/core/tenancy";
import { rightsOf } from "./describe-user";
import { reachableOrganizations } from "./reach";
import { nothing, workspaceDto } from "./schemas";

export const getWorkspace = installationOperation({
  name: "auth.workspace",
  summary: "Get the signed-in user, their current club and the clubs that they may enter",
  route: { method: "GET", path: "/api/auth/workspace" },
  permission: "SIGNED_IN",
  input: nothing,
  output: workspaceDto,
  example: {},
  run(_input, context) {
    const caller = signedInUser(context.caller);
    return acrossTenants("sign-in", async (db) => {
      const organizations = await reachableOrganizations(db, caller);
      const club = organizations.find(({ id }) => id === caller.organizationId) ?? null;
      return {
        user: await db.user.findUniqueOrThrow({ where: { id: caller.userId } }),
        club: club && { ...club, today: dateIn(club.timezone, now()) },
        ...rightsOf(caller, club),
        organizations,
        hasClubsBelow: club !== null && organizations.some(({ ancestorIds }) => ancestorIds.includes(club.id)),
        secondFactorDue: club !== null && owesSecondFactor(caller, club.id),
      };
    });
  },
});
