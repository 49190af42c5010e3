import { audit } from "@/lib/core/audit";
import { systemCaller } from "@/lib/core/caller";
import { now } from "@/lib/core/clock";
import type { Db } from "@/lib/core/database";
import { invalidField, invalidInput } from "@/lib/core/errors";
import type { Application, User } from "@/lib/core/generated/client";
import { lockClub } from "@/lib/core/locks";
import { raiseNotice } from "@/lib/core/notices";
import { clubOperation, clubProcess } from "@/lib/core/operation";
import { hashToken } from "@/lib/core/secrets";
import { acrossTenants, enterClub, transact, type ClubContext, type ClubScope } from "@/lib/core/tenancy";
import { translator } from "@/lib/core/translate";
import { checkInput } from "@/lib/core/validation";
import { claimAccount, hasConfirmedAccount, lockAddress } from "@/lib/identity/accounts";
import { LINK_LIMIT } from "@/lib/identity/limits";
import { withPassword } from "@/lib/identity/lockout";
import { deadLink } from "@/lib/identity/one-time-tokens";
import { hashNewPassword } from "@/lib/identity/passwords";
import { withdrawMailsAbout } from "@/lib/mail/queue-mail";
import { sendSystemMails } from "@/lib/mail/system-mails";
import { admit } from "./accept";
import { cardPageFor } from "./card-page";
import { changedPlansOf, matchesOf } from "./objections";
import { confirmationOut, confirmInput, linkInput, linkOut, newcomerConfirmInput } from "./schemas";
import { readJoiningSettings } from "./settings";
import { isByCard, orderOf } from "./stored-order";

async function openLink({ db }: ClubContext, token: string): Promise<Application> {
  const where = { tokenHash: hashToken(token), linkExpiresAt: { gt: now() } };
  const application = await db.application.findFirst({ where });
  if (!application) throw deadLink();
  return application;
}

async function passToStaff(context: ClubContext, application: Application): Promise<Application> {
  const { id, name, email: recipient, planNames: plans } = application;
  const { locale } = orderOf(application).quote;
  const details = translator(locale)("joining.mail.ordered", { plans });
  await raiseNotice(context, { kind: "APPLICATION_WAITING", subject: id });
  await sendSystemMails(context, "APPLICATION_WAITING", [{ recipient, locale, variables: { name, details } }]);
  return application;
}

/** A second use of the link changes nothing. */
async function markVerified(db: Db, { club }: ClubScope, token: string, user: User): Promise<Application> {
  const context = await enterClub(db, systemCaller(club.id), club.id);
  await lockClub(context, "people");
  const opened = await openLink(context, token);
  if (opened.status !== "UNVERIFIED") return opened;
  const { id } = opened;
  const application = await db.application.update({ where: { id }, data: { status: "WAITING", userId: user.id } });
  await audit(context, { action: "joining.verified", subjectId: id });
  await withdrawMailsAbout(db, `application:${id}`);

  const order = orderOf(application);
  const { enabled, automatic } = await readJoiningSettings(context);
  const objections = [
    ...(await matchesOf(context, application, order)).flat(),
    ...(await changedPlansOf(context, order)),
  ];
  return enabled && automatic && objections.length === 0
    ? admit(context, application)
    : passToStaff(context, application);
}

/** Null if the address has got its account in the meantime, as after a double click. */
async function verifyNewcomer(
  scope: ClubScope,
  application: Application,
  input: { token: string; password: string },
): Promise<Application | null> {
  if (application.status !== "UNVERIFIED") throw deadLink();
  const { problems } = checkInput(newcomerConfirmInput, input);
  if (problems) throw invalidInput(problems);
  const passwordHash = await hashNewPassword(input.password, "password");
  const { applicant, quote } = orderOf(application);
  return acrossTenants("sign-in", async (db) => {
    await lockAddress(db, applicant.email);
    if (await hasConfirmedAccount(db, applicant.email)) return null;
    const user = await claimAccount(db, { ...applicant, locale: quote.locale }, passwordHash);
    return markVerified(db, scope, input.token, user);
  });
}

export const previewOrderLink = clubOperation({
  name: "joining.link",
  summary: "Read the order behind a mailed link, without confirming it",
  route: { method: "GET", path: "/api/public/{entityId}/join/confirm" },
  permission: "PUBLIC",
  rateLimit: LINK_LIMIT,
  input: linkInput,
  output: linkOut,
  example: { token: "the-token-from-the-mail" },
  async run({ token }, context) {
    const application = await openLink(context, token);
    const { status, email } = application;
    const quote = status === "UNVERIFIED" ? orderOf(application).quote : null;
    return { status, email, quote, hasAccount: await hasConfirmedAccount(context.db, email) };
  },
});

export const confirmOrder = clubProcess({
  name: "joining.confirm",
  summary: "Confirm an order's e-mail address",
  description:
    "With a confirmed account, send its password; otherwise a new one. The application is then accepted or waits " +
    "for staff. It signs nobody in.",
  route: { method: "POST", path: "/api/public/{entityId}/join/confirm" },
  permission: "PUBLIC",
  rateLimit: LINK_LIMIT,
  input: confirmInput,
  output: confirmationOut,
  example: { token: "the-token-from-the-mail", password: "SecureP@ss123" },
  async run(input, scope) {
    const { application, isKnown } = await transact(scope, async (context) => {
      const opened = await openLink(context, input.token);
      return { application: opened, isKnown: await hasConfirmedAccount(context.db, opened.email) };
    });
    const { email } = application;
    // The link proves the inbox and the password the account. The membership needs both to be the same person's.
    const refusal = invalidField("password", "auth.errors.wrongPassword");
    const { status } =
      (isKnown ? null : await verifyNewcomer(scope, application, input)) ??
      (await withPassword({ email, password: input.password }, refusal, (db, user) =>
        markVerified(db, scope, input.token, user),
      ));
    const order = application.status === "UNVERIFIED" ? orderOf(application) : null;
    const cardPageUrl =
      order && isByCard(order) ? await transact(scope, (context) => cardPageFor(context, application.id, order)) : null;
    return { status, email, entityId: scope.club.id, cardPageUrl };
  },
});
