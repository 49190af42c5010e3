import type { MessageKey, Phrase, Translate } from "./phrases";

// The first match counts. A group in a pattern becomes the message's `detail`.
const FAILURES: [RegExp, MessageKey][] = [
  [/is not listed in OUTBOUND_ALLOW$/, "errors.call.notAllowed"],
  [/\bgetaddrinfo /, "errors.call.unknownHost"],
  [/\bconnect E[A-Z]+\b|connection refused$/, "errors.call.noConnection"],
  [/Timeout Error|aborted due to timeout$|the provider was too slow$/, "errors.call.timeout"],
  [/other side closed$|\b(?:read|write) E[A-Z]+$|network socket disconnected/, "errors.call.cut"],
  [/HTTP 401\)?$|HTTP 403$/, "errors.call.keyRefused"],
  [/HTTP 404$|Not Found \(HTTP 404\)$/, "errors.call.unknownPath"],
  [/HTTP 3\d\d\)?$/, "errors.call.redirected"],
  [/HTTP 408\)?$/, "errors.call.timeout"],
  [/HTTP 429\)?$/, "errors.call.busy"],
  [/HTTP (5\d\d)\)?$/, "errors.call.serverError"],
  [/^(?!.*HTTP \d).*(?:certificate|SSL routines)/, "errors.call.certificate"],
  [/could not be read$|has no end$|exceeded max size|does not match the HTTP/, "errors.call.unreadable"],
  [/^the reply (?:does not name|is about another)/, "errors.call.otherSubject"],
  [/^the bank account did not arrive/, "errors.call.accountLost"],
  [/belongs to another person \(consumer (\d+)\)$/, "errors.call.otherPerson"],
  [/^consumer (\d+) was not found$/, "errors.call.consumerMissing"],
  [/^consumer (\d+) still has personal data/, "errors.call.dataKept"],
  [/^the contract is for /, "errors.call.otherProduct"],
  [/^Finion's API cannot change a claim/, "errors.call.handedOver"],
];

/**
 * Why a call to a provider failed is stored, logged and given to the API in technical English. This is the same for
 * people, or null if the words are the provider's own, which only it can explain.
 */
export function callFailure(reason: string): Phrase | null {
  for (const [pattern, key] of FAILURES) {
    const match = pattern.exec(reason);
    if (match) return { key, values: { detail: match[1] ?? "" } };
  }
  return null;
}

export function explainFailure(reason: string, t: Translate): string {
  const phrase = callFailure(reason);
  return phrase ? t(phrase.key, phrase.values) : reason;
}
