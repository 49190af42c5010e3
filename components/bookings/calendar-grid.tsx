"use client";

import { useTranslations } from "next-intl";
import { useState, type CSSProperties, type KeyboardEvent, type ReactNode } from "react";
import { cn } from "@/components/ui/cn";
import { Link } from "@/components/ui/link";
import { useCan, useClub } from "@/components/ui/use-club";
import { useListState } from "@/components/ui/use-list-state";
import type { CalendarDto } from "@/lib/bookings/resource-schemas";
import { timeOf } from "@/lib/core/local-time";
import { BookingDialog, type Draft } from "./booking-dialog";
import { CalendarEntry } from "./calendar-entry";
import { axisOf, columnsOf, type Column, type Range } from "./calendar-layout";
import { useTimes } from "./use-times";

const REM_PER_HOUR = 3.5;
const CLOSED = "bg-subtle bg-[repeating-linear-gradient(135deg,var(--color-line)_0_1px,transparent_1px_7px)]";
const STEPS: Record<string, [column: number, time: number] | undefined> = {
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
};

function rem(minutes: number): string {
  return `${(minutes / 60) * REM_PER_HOUR}rem`;
}

/** Each column is one tab stop; the arrow keys lead to the nearest free slot in their direction. */
function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const step = STEPS[event.key];
  if (!step) return;
  event.preventDefault();
  const offset = (slot: HTMLElement, name: "column" | "from"): number =>
    Number(slot.dataset[name]) - Number(event.currentTarget.dataset[name]);
  const distance = (slot: HTMLElement): number =>
    Math.abs(offset(slot, "column")) * 1440 + Math.abs(offset(slot, "from"));
  const slots = event.currentTarget.closest("[data-calendar]")?.querySelectorAll<HTMLElement>("[data-from]") ?? [];
  const ahead = [...slots].filter(
    (slot) =>
      Math.sign(offset(slot, "column")) === step[0] && (step[1] === 0 || Math.sign(offset(slot, "from")) === step[1]),
  );
  ahead.sort((a, b) => distance(a) - distance(b))[0]?.focus();
}

export function CalendarGrid({ calendar }: { calendar: CalendarDto }): ReactNode {
  const t = useTranslations("bookings.calendar");
  const times = useTimes();
  const { today } = useClub();
  const { hrefWith } = useListState();
  const mayBook = useCan("PLACES_MANAGE");
  const [draft, setDraft] = useState<Draft | null>(null);
  const isWeek = calendar.view === "week";
  const columns = columnsOf(calendar, times.timeZone);
  const axis = axisOf(columns);
  const hours = Array.from({ length: (axis.to - axis.from) / 60 }, (_, n) => axis.from + n * 60);

  const nameOf = (id: number | null): string =>
    calendar.resources.find((each) => each.id === id)?.name ?? t("elsewhere");
  const labelOf = ({ date, resourceId }: Column): string => (isWeek ? times.day(date) : nameOf(resourceId));
  function place(range: Range): CSSProperties {
    const [from, to] = [Math.max(range.from, axis.from), Math.min(range.to, axis.to)];
    return { top: rem(from - axis.from), height: rem(Math.max(0, to - from)) };
  }

  function slotsOf({ date, slots }: Column, index: number): ReactNode {
    const shown = slots.filter(({ from, to }) => to > axis.from && from < axis.to);
    return shown.map((slot, position) => {
      const [startsAt, endsAt] = [times.time(slot.startsAt), times.endTime(slot.endsAt)];
      return (
        <button
          key={slot.startsAt}
          type="button"
          data-column={index}
          data-from={slot.from}
          tabIndex={position === 0 ? 0 : -1}
          aria-label={t("book", { name: nameOf(slot.resourceId), day: times.day(date), time: startsAt })}
          onKeyDown={moveFocus}
          onClick={() => setDraft({ date, resourceId: slot.resourceId, startsAt, endsAt })}
          style={place(slot)}
          className="absolute inset-x-0 flex overflow-hidden px-2 text-xs font-medium text-accent-ink opacity-0 -outline-offset-2 hover:bg-hover hover:opacity-100 focus-visible:bg-hover focus-visible:opacity-100"
        >
          + {startsAt}
        </button>
      );
    });
  }

  return (
    <>
      <div
        data-calendar
        role="region"
        aria-label={t("title")}
        tabIndex={0}
        className="relative overflow-x-auto rounded-xl border shadow-card"
      >
        <div className="grid" style={{ gridTemplateColumns: `3.5rem repeat(${columns.length}, minmax(7.5rem, 1fr))` }}>
          <div className="border-b" />
          {columns.map((column) => (
            <div
              key={`${column.date} ${String(column.resourceId)}`}
              className="truncate border-b border-l p-2 text-compact font-medium"
            >
              {isWeek ? (
                <Link
                  href={hrefWith({ view: null, date: column.date })}
                  aria-current={column.date === today ? "date" : undefined}
                  className={cn("hover:underline", column.date === today && "font-semibold text-accent-ink")}
                >
                  {labelOf(column)}
                </Link>
              ) : (
                labelOf(column)
              )}
            </div>
          ))}
          <div aria-hidden>
            {hours.map((hour) => (
              <div
                key={hour}
                style={{ height: rem(60) }}
                className="pt-0.5 pr-2 text-right text-xs text-muted tabular-nums"
              >
                {timeOf(hour)}
              </div>
            ))}
          </div>
          {columns.map((column, index) => (
            <div
              key={`${column.date} ${String(column.resourceId)}`}
              role="group"
              aria-label={labelOf(column)}
              className={cn("relative border-l", CLOSED)}
            >
              {column.open.map((range, position) => (
                <div key={position} style={place(range)} className="absolute inset-x-0 bg-surface" />
              ))}
              {hours.slice(1).map((hour) => (
                <div key={hour} style={{ top: rem(hour - axis.from) }} className="absolute inset-x-0 border-t" />
              ))}
              {column.open.length === 0 && (
                <p className="absolute inset-x-0 p-2 text-compact text-muted">{t("closed")}</p>
              )}
              {mayBook && slotsOf(column, index)}
              {column.pieces.map(({ entry, lane, lanes, ...range }) => (
                <CalendarEntry
                  key={`${entry.kind} ${entry.holderId}`}
                  entry={entry}
                  namesResource={column.resourceId === null && calendar.resourceId === null}
                  className="absolute px-1.5 py-1 text-xs ring-1 ring-surface"
                  style={{ ...place(range), left: `${1 + (lane * 94) / lanes}%`, width: `${94 / lanes}%` }}
                />
              ))}
            </div>
          ))}
        </div>
      </div>
      {draft && <BookingDialog resources={calendar.resources} draft={draft} onClose={() => setDraft(null)} />}
    </>
  );
}
