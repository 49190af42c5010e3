import { anonymousCaller, originOf } from "@/lib/core/caller";
import { toErrorReply } from "@/lib/core/error-response";
import { notFound } from "@/lib/core/errors";
import { invoke } from "@/lib/core/operation";
import { readBytes } from "@/lib/core/read-body";
import { inClub } from "@/lib/core/tenancy";
import { cached, clubAt } from "./cache";
import { takesEnquiries } from "./content";
import { contactPage, thanksPage } from "./page/pages";
import { localeOr, pathTo, viewOf } from "./page/view";
import { htmlResource, orFailurePage, send, sendUncached } from "./responses";
import type { SiteHandler } from "./serve";
import { loadSite } from "./site";
import { submitLead } from "./submit-lead";

const MAX_FORM_KILOBYTES = 64;

async function readForm(request: Request): Promise<Record<string, string>> {
  const tooLarge = { key: "errors.tooLarge", values: { kilobytes: MAX_FORM_KILOBYTES } } as const;
  const bytes = await readBytes(request, MAX_FORM_KILOBYTES * 1024, tooLarge);
  // A browser counts a line break as one character, and sends two.
  return Object.fromEntries(
    [...new URLSearchParams(bytes.toString())].map(([name, value]) => [name, value.replaceAll("\r\n", "\n")]),
  );
}

/** The form on a page of its own, and the thanks that follow it. */
export const serveContact: SiteHandler = (request, { params }) =>
  orFailurePage(request, async () => {
    const club = await clubAt((await params).slug);
    const query = new URL(request.url).searchParams;
    const locale = localeOr(club.locale, query.get("lang"));
    const state = query.has("sent") ? "sent" : query.get("kind") === "TRIAL" ? "TRIAL" : "CONTACT";
    const page = await cached(club, `contact ${state} ${locale}`, async (context) => {
      const view = viewOf(await loadSite(context), locale);
      if (!takesEnquiries(view.content)) throw notFound();
      return htmlResource(
        state === "sent" ? thanksPage(view) : contactPage(view, { values: { kind: state }, problems: {} }),
      );
    });
    return send(request, page);
  });

export const receiveContact: SiteHandler = (request, { params }) =>
  orFailurePage(request, async () => {
    const club = await clubAt((await params).slug);
    const locale = localeOr(club.locale, new URL(request.url).searchParams.get("lang"));
    const caller = anonymousCaller(originOf(request.headers));
    let values: Record<string, string> = {};
    try {
      values = await readForm(request);
      await invoke(submitLead, caller, { ...values, locale, entityId: club.id });
      return new Response(null, {
        status: 303,
        headers: { location: pathTo({ club, locale }, "/contact", { sent: "1" }) },
      });
    } catch (error) {
      const view = viewOf(await inClub(caller, club.id, loadSite), locale);
      if (!takesEnquiries(view.content)) throw notFound();
      const { status, body, retryAfterSeconds } = toErrorReply(error, locale);
      const page = contactPage(view, { values, problems: body.details ?? {}, message: body.message });
      return sendUncached(page, status, retryAfterSeconds ? { "retry-after": String(retryAfterSeconds) } : {});
    }
  });
