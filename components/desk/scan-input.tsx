"use client";

import { ScanLine } from "lucide-react";
import { useTranslations } from "next-intl";
import { useId, useState, type KeyboardEvent, type ReactNode, type RefObject } from "react";
import { searchMembersAction } from "@/app/admin/members/actions";
import { useMemberSuggestions } from "@/components/members/use-member-suggestions";
import { cn } from "@/components/ui/cn";
import { useAction } from "@/components/ui/use-action";
import { looksLikeCode } from "@/lib/desk/typed-text";
import type { Person } from "./use-desk";

/** Longer text is a code on its way in, and not worth a search. */
const LONGEST_NAME = 60;

interface Props {
  ref: RefObject<HTMLInputElement | null>;
  onPerson: (person: Person) => void;
  /** Shows a member without trying a check-in. */
  onOpen: (memberId: number) => void;
}

export function ScanInput({ ref, onPerson, onOpen }: Props): ReactNode {
  const t = useTranslations("desk.scan");
  const listId = useId();
  const search = useAction(searchMembersAction);
  const [typed, setTyped] = useState("");
  const [marked, setMarked] = useState(0);
  const text = typed.trim();
  const isOpen = text !== "" && text.length <= LONGEST_NAME;
  const { suggestions, isCurrent, failure } = useMemberSuggestions(isOpen ? text : null);

  function type(next: string): void {
    setTyped(next);
    setMarked(0);
  }

  function choose(person: Person, justOpen = false): void {
    type("");
    if (justOpen && person.memberId) onOpen(person.memberId);
    else onPerson(person);
  }

  async function enter(justOpen: boolean): Promise<void> {
    // A scanner's Enter comes before any suggestion, so a card's number is never taken for a member's.
    const shown = isCurrent ? suggestions[marked] : undefined;
    if (shown) return choose({ memberId: shown.id }, justOpen);
    if (looksLikeCode(text)) return choose({ credential: text });
    // If the name is left standing, the next scan replaces it instead of being added to it.
    ref.current?.select();
    const [only, another] = (await search({ query: text, size: 2 })).data?.content ?? [];
    if (only && !another && ref.current?.value === typed) choose({ memberId: only.id }, justOpen);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && suggestions.length > 0) {
      event.preventDefault();
      setMarked((marked + step + suggestions.length) % suggestions.length);
    }
    if (event.key === "Escape") type("");
    if (event.key === "Enter" && text) void enter(event.shiftKey);
  }

  const isListed = isOpen && suggestions.length > 0;
  return (
    <div className="relative min-w-0 flex-1 basis-64">
      <ScanLine className="pointer-events-none absolute top-3.5 left-3.5 size-5 text-muted" />
      <input
        ref={ref}
        role="combobox"
        aria-label={t("label")}
        aria-autocomplete="list"
        aria-expanded={isListed}
        aria-controls={listId}
        aria-describedby={`${listId}-keys`}
        aria-activedescendant={isListed ? `${listId}-${marked}` : undefined}
        placeholder={t("label")}
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
        value={typed}
        onChange={(event) => type(event.target.value)}
        onKeyDown={onKeyDown}
        className="control h-12! pl-11! text-base!"
      />
      <div
        hidden={!isListed && !(isOpen && isCurrent)}
        className="floating absolute inset-x-0 top-full z-20 mt-1.5 p-1"
      >
        <ul id={listId} role="listbox" aria-label={t("suggestions")} hidden={!isListed}>
          {suggestions.map(({ id, name, detail }, index) => (
            <li
              key={id}
              id={`${listId}-${index}`}
              role="option"
              aria-selected={index === marked}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => choose({ memberId: id })}
              className={cn("menu-item justify-between hover:bg-hover", index === marked && "bg-accent-soft")}
            >
              <span className="flex min-w-0 flex-1 flex-wrap items-baseline justify-between gap-x-2.5">
                <span className="truncate font-medium">{name}</span>
                <span className="truncate text-compact text-muted">{detail}</span>
              </span>
              {/* An option may hold no button; the keyboard's way is Shift and Enter. */}
              <span
                aria-hidden
                onClick={(event) => {
                  event.stopPropagation();
                  choose({ memberId: id }, true);
                }}
                className="shrink-0 rounded-md border bg-surface px-2.5 py-1.5 text-compact font-medium hover:bg-hover"
              >
                {t("open")}
              </span>
            </li>
          ))}
        </ul>
        <p id={`${listId}-keys`} hidden={!isListed} className="px-2.5 py-1.5 text-compact text-muted max-sm:hidden">
          {t("keys")}
        </p>
        {!isListed && (
          <p role="status" className="px-2.5 py-2 text-muted">
            {failure ?? t(looksLikeCode(text) ? "enterForCode" : "nobody")}
          </p>
        )}
      </div>
    </div>
  );
}
