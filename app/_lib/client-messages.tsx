import { NextIntlClientProvider, useMessages } from "next-intl";
import type { ReactNode } from "react";
import type { Messages } from "@/messages";

const ALWAYS: readonly string[] = ["common", "errors", "validation"] satisfies (keyof Messages)[];

interface Props {
  namespaces?: readonly (keyof Messages)[];
  children: ReactNode;
}

/** Names the messages that client components below it use. Server components need no such list. */
export function ClientMessages({ namespaces = [], children }: Props): ReactNode {
  const wanted = Object.entries(useMessages()).filter(([name]) => [...ALWAYS, ...namespaces].includes(name));
  return <NextIntlClientProvider messages={Object.fromEntries(wanted)}>{children}</NextIntlClientProvider>;
}
