/** The string fields that get no mark, each with its reason. Any other must have been filled. */
export const LEFT_OUT: [field: RegExp, reason: string][] = [
  [/[ .](iban|bic|creditorId|country|timezone|currency|brandColour|website|vatId)$/, "has a format of its own"],
  [/[ .](startTime|endTime|closingTime|startsAt|endsAt|\w+Deadline|openingHours\.0\.\w+)$/, "is a time"],
  [/ (token|refreshToken|totpCode|digest|quote|transId|result|credential)$/, "is only compared with what we issued"],
  [/^checkin\.issueCredential code$/, "is a card's number"],
  [/^leads\.submit trap$/, "must stay empty"],
  [/^(labels\.tagMembers filter\.|labels\.updateField renamedOptions\.)/, "only chooses rows"],
  [/^imports\.\w+ (readOptions\.sheet|plans\.0\.name)$/, "only chooses a part of the file"],
  [/^imports\.(upload|update|validate|execute) mapping\./, "names the file's columns, whose headings are marked"],
  [/^(providers\.save\w+|aidoo\.connect) /, "is an address, key or code of a provider's protocol"],
  [/^auth\.setup /, "works once per installation; auth.register and organizations.create fill the same columns"],
  [/^(portal\.startPayment|computop\.refund) /, "needs a payment on Paygate's pages"],
];

/** Here `{{club}}` is meant to be filled in. */
export const TEMPLATES = /^communications\.\w+ (subject|body)$/;

export const isLeftOut = (field: string) => LEFT_OUT.some(([pattern]) => pattern.test(field));

export const PICTURES = /^(documents\.downloadLogo|homepage\.downloadImage|desk\.downloadPhoto|portal\.icon)$/;

/** The exports that are read like all others, but in which no mark is expected. */
export const WITHOUT_MARKS: [operation: RegExp, reason: string][] = [
  [/\.(months|byMonth)$|^(accounting\.(accounts|vat)|sepa\.search|privacy\.searchErasures)$/, "holds only figures"],
  [/^federation\.count$/, "counts the members of 1 January, before this club was founded"],
  [/^finion\./, "has rows only in a club that collects through Finion"],
  [/^observers\.listDeliveries$/, "has rows only once a partner has registered an observer"],
  [/^privacy\.searchDueMembers$/, "has rows only years after a member has left"],
  [/^(attention\.list|membershipDifferences\.members)$/, "has rows only while something is amiss"],
];
