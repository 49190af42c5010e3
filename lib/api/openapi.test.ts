import { Validator } from "@seriousme/openapi-schema-validator";
import { expect, test } from "vitest";
import { allOperations } from "./all-operations";
import { openApiDocument } from "./openapi";
import { swaggerAsset, swaggerPage } from "./swagger-ui";

const document = JSON.parse(JSON.stringify(openApiDocument(allOperations)));
const parameterNames = (entry) => entry.parameters.map(({ name, $ref }) => name ?? $ref.split("/").at(-1));

test("the document is valid OpenAPI 3.1, with references that resolve", async () => {
  const validator = new Validator();
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
  expect(validator.version).toBe("3.1");
  expect(validator.resolveRefs()).toHaveProperty(["paths", "/api/members", "post", "responses", "400", "content"]);
});

test("every operation is there with its permission", () => {
  for (const { spec } of allOperations) {
    const entry = document.paths[spec.route.path][spec.route.method.toLowerCase()];
    expect(entry).toMatchObject({ operationId: spec.name, "x-permission": spec.permission });
    expect(entry.security.length === 0, spec.name).toBe(spec.permission === "PUBLIC");
  }
});

test("inputs are split into path, query, headers and body", () => {
  const search = document.paths["/api/members/search"].get;
  expect(parameterNames(search)).toEqual([
    "query",
    "status",
    "paymentMethod",
    "joinedFrom",
    "joinedTo",
    "leftFrom",
    "leftTo",
    "missing",
    "tagId",
    "fieldId",
    "fieldValue",
    "fieldMatch",
    "sort",
    "page",
    "size",
    "EntityId",
    "Format",
  ]);
  expect(search.parameters.filter(({ required }) => required)).toEqual([]);
  expect(Object.keys(search.responses[200].content)).toEqual(["application/json", "text/csv"]);

  const link = document.paths["/api/members/{id}/link-user"].post;
  expect(link.parameters.slice(0, 2)).toMatchObject([
    { name: "id", in: "path", required: true },
    { name: "userId", in: "query", required: true, schema: { type: "integer" } },
  ]);
  expect([link.requestBody, parameterNames(link).at(-1)]).toEqual([undefined, "IdempotencyKey"]);

  expect(document.paths["/api/members"].post.requestBody.content["application/json"].schema.required).toEqual([
    "firstName",
    "lastName",
  ]);
  expect(document.paths["/api/products/{id}"].put.requestBody.content["application/json"].example).toEqual({
    price: 14,
  });
});

test("Swagger UI gets all its files from here, and no other file is served", async () => {
  const request = new Request("http://localhost/");
  const files = (await swaggerPage().text()).match(/(?<="\/api\/swagger-ui\/)[^"]+/g)!;
  const statuses = await Promise.all(
    [...files, "package.json"].map(async (name) => (await swaggerAsset(request, name)).status),
  );
  expect(statuses).toEqual([200, 200, 200, 404]);
  expect(swaggerPage().headers.get("content-security-policy")).toContain("default-src 'self'");
});
