"use client";

import { Camera } from "lucide-react";
import { useTranslations } from "next-intl";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { Button, ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { Select } from "@/components/ui/select";
import type { ProductDto } from "@/lib/catalog/schemas";
import { CameraScanner } from "./camera-scanner";
import { GuestDialog } from "./desk-dialogs";
import { PresentList } from "./present-list";
import { SaleDialog } from "./sale-dialog";
import { ScanInput } from "./scan-input";
import { TurnPanel } from "./turn-panel";
import { useDesk } from "./use-desk";
import { focusForScanner, useScannerFocus } from "./use-scanner-focus";
import { useZone } from "./use-zone";

interface Props {
  zones: { id: number; name: string }[];
  products: ProductDto[];
}

export function FrontDesk({ zones, products }: Props): ReactNode {
  const t = useTranslations("desk");
  const input = useRef<HTMLInputElement>(null);
  const [zoneId, chooseZone] = useZone(zones);
  const [usesCamera, setUsesCamera] = useState(false);
  const desk = useDesk(zoneId);
  useScannerFocus(input);
  useEffect(() => {
    if (!document.querySelector("[role=dialog]")) focusForScanner(input.current);
  }, [desk.turn, zoneId, usesCamera]);

  return (
    <>
      <PageHeader
        title={t("title")}
        actions={
          <>
            <ButtonLink href="/admin/members/new">{t("newMember")}</ButtonLink>
            <GuestDialog onAdded={desk.show} />
            <SaleDialog products={products} onSold={({ memberId }) => desk.show(memberId)} />
          </>
        }
      />
      <div className="grid grid-cols-1 items-start gap-5 xl:grid-cols-[minmax(0,1fr)_21rem]">
        <div className="grid grid-cols-1 gap-4">
          <div className="flex flex-wrap items-center gap-2">
            <ScanInput ref={input} onPerson={desk.checkIn} onOpen={desk.show} />
            {zones.length > 0 && (
              <Select
                aria-label={t("zone")}
                value={zoneId ?? ""}
                onChange={(event) => chooseZone(event.target.value)}
                className="max-w-48 [&>select]:h-12!"
              >
                <option value="">{t("noZone")}</option>
                {zones.map(({ id, name }) => (
                  <option key={id} value={id}>
                    {name}
                  </option>
                ))}
              </Select>
            )}
            <Button className="h-12!" aria-pressed={usesCamera} onClick={() => setUsesCamera(!usesCamera)}>
              <Camera />
              {t("camera.action")}
            </Button>
          </div>
          <TurnPanel desk={desk} zoneId={zoneId} products={products} />
          {usesCamera && (
            <CameraScanner
              facing="environment"
              className="w-full max-w-xs"
              onCode={(credential) => desk.checkIn({ credential })}
            />
          )}
        </div>
        <PresentList zoneId={zoneId} onPick={desk.show} />
      </div>
    </>
  );
}
