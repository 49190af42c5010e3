import { z } from "zod";
import { audit, facts } from "@/lib/core/audit";
import { DAY, fromNow, MINUTE, now } from "@/lib/core/clock";
import { conflict, invalidField } from "@/lib/core/errors";
import { formatDateTime, fullName } from "@/lib/core/format";
import type { Application } from "@/lib/core/generated/client";
import { unique } from "@/lib/core/lists";
import { clubOperation } from "@/lib/core/operation";
import { fingerprint, hashToken, newToken } from "@/lib/core/secrets";
import type { ClubContext } from "@/lib/core/tenancy";
import { translator } from "@/lib/core/translate";
import { hasRoomFor, queueMail } from "@/lib/mail/queue-mail";
import { makeQuote, QUOTE_EXAMPLE } from "./quote";
import { orderInput } from "./schemas";
import { publicAddress } from "./settings";
import { orderOf, sealOrder } from "./stored-order";

const LINK_DAYS = 7;
/** A repetition within this time is a double click. A later one means that the mail got lost. */
const RESEND_AFTER = 5 * MINUTE;

/** Acknowledges the order (§ 312i BGB) with nothing that the visitor typed, so it cannot carry a message to a stranger. */
async function mailLink(context: ClubContext, application: Application): Promise<void> {
  const { db, club } = context;
  const { id, email: recipient, planNames: plans, orderedAt, linkExpiresAt: expiresAt } = application;
  const [kind, topic] = ["JOIN_VERIFICATION", `application:${id}`] as const;
  if (!(await hasRoomFor(db, recipient, kind))) return;
  if ((await db.mail.count({ where: { recipient, kind, topic, createdAt: { gt: fromNow(-RESEND_AFTER) } } })) > 0)
    return;
  const { token, quote } = orderOf(application);
  const { locale } = quote;
  const t = translator(locale);
  const time = (instant: Date): string => formatDateTime(instant, locale, club.timezone);
  await queueMail(db, {
    kind,
    topic,
    recipient,
    locale,
    expiresAt,
    senderName: club.name,
    subject: t("joining.verification.subject", { club: club.name }),
    paragraphs: [t("joining.verification.received", { plans, time: time(orderedAt) }), t("joining.verification.next")],
    action: {
      label: t("joining.verification.action"),
      url: `${await publicAddress(context)}/join/confirm?token=${token}`,
    },
    note: t("joining.verification.note", { time: time(expiresAt) }),
  });
}

export async function deleteExpiredApplications({ db }: ClubContext): Promise<void> {
  await db.application.deleteMany({ where: { status: "UNVERIFIED", linkExpiresAt: { lte: now() } } });
}

/** Such as "Adults, 2 × Children". */
function tally(names: string[]): string {
  return [...new Set(names)]
    .map((name) => {
      const count = names.filter((each) => each === name).length;
      return count > 1 ? `${count} × ${name}` : name;
    })
    .join(", ");
}

export const placeOrder = clubOperation({
  name: "joining.order",
  summary: "Order memberships, with the obligation to pay",
  description:
    "Stores an application and mails a link to confirm the address. The answer is the same for every address, and " +
    "repeating the request makes no second application.",
  route: { method: "POST", path: "/api/public/{entityId}/join" },
  permission: "PUBLIC",
  // A club's open day puts many families behind one address.
  rateLimit: { calls: 30, seconds: 600 },
  input: orderInput,
  output: z.object({ email: z.string() }),
  example: { ...QUOTE_EXAMPLE, digest: "the-digest-of-the-quote" },
  async run(input, context) {
    const { db, caller } = context;
    const { applicant, startDate, earlyStart } = input;
    const { quote, people } = await makeQuote(context, input);
    if (quote.digest !== input.digest) throw conflict("joining.errors.changed");
    const debits = quote.payment.method === "DIRECT_DEBIT";
    if (debits && !input.mandate) throw invalidField("mandate", "joining.errors.mandateNotGranted");
    if (quote.payment.method === "CREDIT_CARD" && !input.cardAgreed) {
      throw invalidField("cardAgreed", "joining.errors.cardNotAgreed");
    }
    const consentTextIds = unique(input.consentTextIds);
    if (!consentTextIds.every((id) => quote.consents.some(({ textId }) => textId === id))) {
      throw invalidField("consentTextIds", "joining.errors.unknownConsent");
    }

    await deleteExpiredApplications(context);
    const order = {
      applicant,
      startDate,
      earlyStart,
      people,
      consentTextIds,
      quote,
      mandate: debits ? input.mandate : null,
    };
    const orderFingerprint = fingerprint(JSON.stringify(input));
    const token = newToken();
    const planNames = tally(quote.contracts.map(({ planName }) => planName));
    const { count } = await db.application.createMany({
      data: {
        orderFingerprint,
        tokenHash: hashToken(token),
        email: applicant.email,
        name: fullName(applicant),
        planNames,
        orderEncrypted: sealOrder({ ...order, origin: caller.origin, token }),
        linkExpiresAt: fromNow(LINK_DAYS * DAY),
      },
      skipDuplicates: true,
    });
    const application = await db.application.findFirstOrThrow({ where: { orderFingerprint } });
    if (count > 0)
      await audit(context, { action: "joining.ordered", subjectId: application.id, changes: facts({ planNames }) });
    if (application.status === "UNVERIFIED") await mailLink(context, application);
    return { email: applicant.email };
  },
});
