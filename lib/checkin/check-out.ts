import { z } from "zod";
import { readerLocale } from "@/lib/core/caller";
import { now } from "@/lib/core/clock";
import { found } from "@/lib/core/errors";
import { id } from "@/lib/core/fields";
import { clubOperation } from "@/lib/core/operation";
import { translator } from "@/lib/core/translate";
import { loadMember } from "@/lib/members/load-member";
import { explain, naming } from "./answers";
import { endVisit } from "./end-visit";
import { findHolder, mayBeOfSister } from "./home-club";
import { checkOutGuest } from "./host-club";
import { identify } from "./identify";
import { checkOutInput, checkOutOut } from "./schemas";

export const checkOut = clubOperation({
  name: "checkin.checkOut",
  summary: "Check a member out",
  description: "Answers 200 with `checkedOut: false` if they are not inside or the credential is not valid.",
  route: { method: "POST", path: "/api/checkin/checkout" },
  permission: "CHECKIN_RECORD",
  openToDevices: true,
  input: checkOutInput,
  output: checkOutOut,
  example: { memberId: 1 },
  async run(input, context) {
    const identity = await identify(context, input);
    const { memberId, refusal } = identity;
    const member = memberId === null ? null : await loadMember(context, memberId);
    const names = naming(context, member);
    const t = translator(readerLocale(context));
    if (refusal || !member) {
      const message = explain(context, refusal ?? { reason: "UNKNOWN_CREDENTIAL" });
      const refused = { checkedOut: false, message, ...names };
      if (!(await mayBeOfSister(context, identity))) return refused;
      return async (host) => {
        const holder = await findHolder(host, input.credential ?? "");
        if (!holder) return refused;
        const why = holder.refusal ? explain(host, holder.refusal) : t("checkin.answers.guestNotInside");
        return (await checkOutGuest(host, holder)) ?? { checkedOut: false, message: why, ...naming(host, null) };
      };
    }
    const { caller } = context;
    const zoneId = caller.kind === "device" ? caller.zoneId : null;
    const checkedOut = await endVisit(context, { memberId: member.id }, now(), zoneId);
    const message = t(`checkin.answers.${checkedOut ? "goodbye" : "notInside"}`, { name: member.firstName });
    return { checkedOut, message, ...names };
  },
});

export const checkOutVisit = clubOperation({
  name: "checkin.checkOutVisit",
  summary: "End a visit from the list of who is inside",
  description: "Also that of a sister club's member, who has no member id here.",
  route: { method: "POST", path: "/api/checkin/present/{id}/checkout" },
  permission: "CHECKIN_RECORD",
  input: z.object({ id: id("check_ins") }),
  output: checkOutOut.pick({ checkedOut: true }),
  example: { id: 1 },
  async run({ id }, context) {
    found(await context.db.checkIn.findUnique({ where: { id } }));
    return { checkedOut: await endVisit(context, { visitId: id }, now()) };
  },
});
