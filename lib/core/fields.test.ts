import { expect, test } from "vitest";
import { z } from "zod";
import { bic, country, date, email, flag, iban, id, line, money, optional, paragraphs, percent } from "./fields";
import { sorting } from "./paging";
import { checkInput } from "./validation";

const fields = {
  ...{ bic, country, date, email, flag, iban, money, percent },
  id: id("members"),
  line: line(5),
  paragraphs: paragraphs(5),
  optional: optional(date),
  sort: sorting(["name"], ["name,asc"]),
};
const check = (field: string, value: unknown) => checkInput(z.object({ [field]: fields[field] }), { [field]: value });

test.each([
  ["money", "29,90", 2990],
  ["money", 0.07, 7],
  ["percent", "5,5 %", 550],
  ["date", " 5.5.1990", "1990-05-05"],
  ["email", " Kim@Example.ORG ", "kim@example.org"],
  ["iban", "de89 3704 0044 0532 0130 00", "DE89370400440532013000"],
  ["bic", "cobadeffxxx", "COBADEFFXXX"],
  ["country", "at", "AT"],
  ["flag", "false", false],
  ["id", "42", 42],
  ["line", " Mu\u0308he ", "Mühe"],
  ["optional", " ", null],
  ["optional", undefined, undefined],
  ["sort", "name,DESC", [{ field: "name", direction: "desc" }]],
])("%s reads %j", (field, typed, expected) => {
  expect(check(field, typed)).toEqual({ value: { [field]: expected } });
});

test.each([
  ["money", undefined, "required"],
  ["money", "1.200", "amount"],
  ["money", -0.01, "range"],
  ["money", 1_000_000, "range"],
  ["percent", 101, "range"],
  ["date", "31.02.1990", "date"],
  ["date", "0001-01-01", "date"],
  ["date", "1.2.27", "shortYear"],
  ["optional", "01/02/27", "shortYear"],
  ["email", "a@example.org,b@example.org", "email"],
  ["iban", "DE89370400440532013001", "iban"],
  ["iban", "TR330006100519786457841326", "ibanOutsideSepa"],
  ["country", "XY", "country"],
  ["country", "ZZ", "country"],
  ["country", "UK", "country"],
  ["id", 2 ** 31, "numberTooBig"],
  ["id", "1.5", "type"],
  ["line", "a\nb", "oneLine"],
  ["line", "abcdef", "textTooBig"],
  ["paragraphs", "a\0", "unstorable"],
  ["paragraphs", "\ud83d", "unstorable"],
  ["sort", "passwordHash,asc", "sort"],
])("%s refuses %j", (field, typed, why) => {
  expect(check(field, typed).problems?.[field].key).toBe(`validation.${why}`);
});
