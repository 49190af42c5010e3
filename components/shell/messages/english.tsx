import { NextIntlClientProvider } from "next-intl";
import type { ReactNode } from "react";
import * as en from "@/messages/en";

const messages = { ...en };

export default function English({ children }: { children: ReactNode }): ReactNode {
  return (
    <NextIntlClientProvider locale="en" messages={messages}>
      {children}
    </NextIntlClientProvider>
  );
}
