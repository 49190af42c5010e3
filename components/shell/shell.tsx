import type { ReactNode } from "react";
import type { Workspace } from "@/app/_lib/workspace";
import { ClubProvider } from "@/components/ui/club-provider";
import { AllMessages } from "./messages/all-messages";
import { ShellFrame } from "./shell-frame";
import type { NavigationBadges } from "./sidebar-navigation";

interface Props {
  workspace: Workspace;
  badges?: NavigationBadges;
  children: ReactNode;
}

/** The frame of every staff page, with or without a club. */
export function Shell({ workspace, badges, children }: Props): ReactNode {
  const { club, permissions } = workspace;
  return (
    <AllMessages>
      <ClubProvider key={club?.id} club={club && { ...club, permissions }}>
        <ShellFrame workspace={workspace} badges={badges}>
          {children}
        </ShellFrame>
      </ClubProvider>
    </AllMessages>
  );
}
