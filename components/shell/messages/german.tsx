import { NextIntlClientProvider } from "next-intl";
import type { ReactNode } from "react";
import * as de from "@/messages/de";

const messages = { ...de };

export default function German({ children }: { children: ReactNode }): ReactNode {
  return (
    <NextIntlClientProvider locale="de" messages={messages}>
      {children}
    </NextIntlClientProvider>
  );
}
