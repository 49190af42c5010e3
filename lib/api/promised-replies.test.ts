// Integrators rely on these statuses and fields. A reply may gain a field, and must never lose one.
import { expect, test } from "vitest";
import { allOperations } from "./all-operations";
import { openApiDocument } from "./openapi";

const document = JSON.parse(JSON.stringify(openApiDocument(allOperations)));

const USER = "id email firstName lastName roles permissions locale entityId";
const LOGIN = "accessToken refreshToken expiresIn user";
const PAGE = "content page size totalElements totalPages";
const CONTRACT = "id memberId templateId status price startDate minimumTermEnd endDate";
const ACCOUNT = "id memberId accountHolder iban bic bankName mandateSignDate mandateTypeCd";
const PROVISIONING = "id status currentStep totalSteps completedSteps startedAt";
const TRANSACTION = `id number memberId contractId typeCd statusCd amount amountNet vatRate vatAmount amountDue dueDate
  periodStart periodEnd description`;
const MEMBER = `id entityId memberNumber status firstName lastName email dateOfBirth gender joinDate exitDate notes phone
  street postCode city country payerId guardianId`;
const PLAN = `id entityId name price billingCycle minimumTermMonths cancellationNoticeDays autoRenew ageMin features
  sortOrder vatRate anchor joiningFee`;
const REPORT = "totalPayoutAmount fees directDebitReturnAmount reminderCasesAmount pendingAmount outstandingBalance";
const GO_LIVE = `profileComplete membershipPlanActive paymentConfigured teamMemberInvited membersAdded
  welcomeEmailCustomized testTransactionRun brandingSet completedCount totalCount completedAt`;
const HEALTH = `entityId overallScore loginFrequencyScore featureAdoptionScore memberActivityScore paymentHealthScore
  supportSentimentScore calculatedAt trend organizationName`;

function fieldsOf(schema): string[] {
  if (schema?.$ref) return fieldsOf(document.components.schemas[schema.$ref.split("/").at(-1)]);
  return Object.keys(schema?.properties ?? {});
}

test.each([
  ["post /api/auth/register", 201, USER],
  ["post /api/auth/login", 200, LOGIN],
  ["post /api/auth/refresh", 200, LOGIN],
  ["post /api/auth/verify-email", 200, ""],
  ["post /api/auth/forgot-password", 200, ""],
  ["post /api/auth/reset-password", 200, ""],
  ["post /api/auth/change-password", 200, ""],
  ["post /api/auth/logout", 204, ""],
  ["get /api/auth/me", 200, USER],
  ["put /api/auth/me", 200, USER],
  ["post /api/entity", 201, "id name type status contactEmail country city"],
  ["get /api/entity/search", 200, PAGE],
  ["put /api/entity/{entityId}/settings", 200, "collector creditor"],
  ["post /api/members", 201, MEMBER],
  ["get /api/members/search", 200, PAGE],
  ["get /api/members/{id}/audit", 200, PAGE],
  ["delete /api/members/{id}", 204, ""],
  ["post /api/membership-templates", 201, PLAN],
  ["post /api/contracts", 201, CONTRACT],
  ["post /api/contracts/{id}/sign", 200, CONTRACT],
  ["post /api/contracts/{id}/cancel", 200, CONTRACT],
  ["post /api/products", 201, "id entityId name categoryCd typeCd price vatRate vatIncluded durationMinutes"],
  ["post /api/bank-accounts", 201, ACCOUNT],
  ["put /api/bank-accounts/{id}", 200, ACCOUNT],
  ["put /api/bank-accounts/{id}/set-default", 200, ACCOUNT],
  ["delete /api/bank-accounts/{id}", 204, ""],
  ["get /api/transactions", 200, PAGE],
  ["get /api/transactions/{id}", 200, TRANSACTION],
  ["get /api/transactions/member/{memberId}", 200, PAGE],
  ["get /api/transactions/member/{memberId}/balance", 200, "memberId outstandingBalance openTransactionCount"],
  ["post /api/transactions/{id}/storno", 200, TRANSACTION],
  ["post /api/transactions/{id}/storno-partial", 200, TRANSACTION],
  ["post /api/transactions/{id}/record-payment", 200, TRANSACTION],
  ["post /api/billing/trigger", 200, "transactionsCreated entityId"],
  ["post /api/billing/submit", 200, "transactionsSubmitted entityId"],
  ["get /api/billing/report", 200, REPORT],
  ["post /api/bank-statements", 200, "entryCount sumCredits sumDebits returnedDebits warnings"],
  ["post /api/imports/upload", 201, "id status"],
  ["post /api/checkin", 200, "granted reason"],
  ["post /api/onboarding/provision", 201, PROVISIONING],
  ["get /api/onboarding/provision/{jobId}", 200, PROVISIONING],
  ["get /api/onboarding/go-live/{entityId}", 200, GO_LIVE],
  ["get /api/health-score/{entityId}", 200, HEALTH],
])("%s answers %d with its promised fields", (route, status, promised) => {
  const [method, path] = route.split(" ");
  const { responses } = document.paths[path][method];
  expect(Object.keys(responses)[0]).toBe(String(status));
  const fields = fieldsOf(responses[status].content?.["application/json"].schema);
  expect(fields).toEqual(expect.arrayContaining(promised.match(/\w+/g) ?? []));
});
