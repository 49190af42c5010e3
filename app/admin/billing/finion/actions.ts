"use server";

import { action } from "@/app/_lib/action";
import { syncChargebacks } from "@/lib/finion/chargebacks";
import { getDebtorStatus, sendPortalMail } from "@/lib/finion/debtors";
import { bookMemberPayment, getMemberPaymentSender, ignoreMemberPayment } from "@/lib/finion/member-payments";

export const syncChargebacksAction = action(syncChargebacks);
export const getDebtorStatusAction = action(getDebtorStatus);
export const sendPortalMailAction = action(sendPortalMail);
export const getSenderAction = action(getMemberPaymentSender);
export const bookMemberPaymentAction = action(bookMemberPayment);
export const ignoreMemberPaymentAction = action(ignoreMemberPayment);
export const previewBookingAction = action(bookMemberPayment, { refresh: false });
