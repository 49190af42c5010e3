import { expect, test } from "vitest";
import { explainFailure } from "./call-failures";
import { say, translator } from "./translate";

test.each([
  ["getaddrinfo ENOTFOUND cash360.example.org", "Der Servername in der Adresse wurde nicht gefunden."],
  ["The API_KEY header is missing or wrong (HTTP 401)", "Der Anbieter nimmt die Zugangsdaten nicht an."],
  ["chargebacks: HTTP 404", "Unter der Adresse wurde die Schnittstelle nicht gefunden."],
  ["Bad certificate store (HTTP 503)", "Der Anbieter meldet eine Störung (Fehler 503)."],
  ["the reply could not be read", "Die Antwort des Anbieters war nicht lesbar."],
  ["consumer 17 was not found", "Cash360 kennt die Kundennummer 17 nicht."],
])("%s is put into the reader's words", (reason, words) => {
  expect(explainFailure(reason, translator("de"))).toBe(words);
});

test.each(["Consumer is blacklisted (HTTP 422)", "Transaction 7 is unknown (HTTP 404)", "AM04"])(
  "the provider's own reason %s stays",
  (reason) => expect(explainFailure(reason, translator("de"))).toBe(reason),
);

test("an error's phrase explains the failure that it carries", () => {
  const values = { failure: "other side closed" };
  expect(say({ key: "collection.errors.noAnswer", values }, "de")).toMatch(
    /: Die Verbindung zum Anbieter ist abgebrochen\.$/,
  );
});
