"use client";

import { useTranslations } from "next-intl";
import type { CSSProperties, ReactNode } from "react";
import { cn } from "@/components/ui/cn";
import { Link } from "@/components/ui/link";
import { useCan } from "@/components/ui/use-club";
import type { Entry } from "./calendar-layout";
import { useTimes } from "./use-times";

const PATHS = { BOOKING: "/admin/bookings", COURSE: "/admin/courses/dates", EVENT: "/admin/events" };

export const KIND_LOOKS = {
  BOOKING: "border-accent bg-accent-soft",
  COURSE: "border-success bg-success-soft",
  EVENT: "border-warning bg-warning-soft",
};

interface Props {
  entry: Entry;
  namesResource: boolean;
  className: string;
  style?: CSSProperties;
}

export function CalendarEntry({ entry, namesResource, className, style }: Props): ReactNode {
  const t = useTranslations("bookings.kind");
  const times = useTimes();
  const mayOpen = useCan("PLACES_MANAGE") || entry.kind !== "BOOKING";
  const title = entry.title ?? t(entry.kind);
  const note = [times.hours(entry), namesResource && entry.resourceName].filter(Boolean).join(" · ");
  const look = {
    title: `${title}, ${note}`,
    style,
    className: cn("block overflow-hidden rounded-md border-l-3 text-ink", KIND_LOOKS[entry.kind], className),
  };
  const words = (
    <>
      <span className="block truncate font-medium">{title}</span>
      <span className="block truncate">{note}</span>
      {entry.title && <span className="sr-only">{t(entry.kind)}</span>}
    </>
  );
  return mayOpen ? (
    <Link href={`${PATHS[entry.kind]}/${entry.holderId}`} prefetch={false} {...look}>
      {words}
    </Link>
  ) : (
    <div {...look}>{words}</div>
  );
}
