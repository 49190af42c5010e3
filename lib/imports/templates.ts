import { z } from "zod";
import { audit, facts } from "@/lib/core/audit";
import { readerLocale } from "@/lib/core/caller";
import { conflict, found } from "@/lib/core/errors";
import { id } from "@/lib/core/fields";
import type { ImportTemplate } from "@/lib/core/generated/client";
import { clubOperation } from "@/lib/core/operation";
import { translator } from "@/lib/core/translate";
import { loadTemplate } from "./choices";
import { LAYOUTS, mappingSchema } from "./files/schemas";
import { saveTemplateInput, templateOut, type TemplateDto } from "./schemas";

const MAX_TEMPLATES = 100;

function toDto(template: ImportTemplate): TemplateDto {
  return { ...template, builtIn: false, mapping: mappingSchema.parse(template.mapping) };
}

export const listImportTemplates = clubOperation({
  name: "imports.listTemplates",
  summary: "List the club's saved mappings and the layouts that are recognised",
  route: { method: "GET", path: "/api/imports/templates" },
  permission: "IMPORT_RUN",
  input: z.object({}),
  output: z.array(templateOut),
  example: {},
  async run(_input, context) {
    const translate = translator(readerLocale(context));
    const own = await context.db.importTemplate.findMany({
      where: { organizationId: context.club.id },
      orderBy: { name: "asc" },
    });
    const builtIn = LAYOUTS.map((layout) => ({
      id: null,
      name: translate(`importFiles.layouts.${layout}`),
      builtIn: true,
      mapping: null,
    }));
    return [...own.map(toDto), ...builtIn];
  },
});

export const saveImportTemplate = clubOperation({
  name: "imports.saveTemplate",
  summary: "Save a mapping",
  description: "It replaces one of the same name, and is applied by itself to files that have exactly its columns.",
  route: { method: "POST", path: "/api/imports/templates", status: 201 },
  permission: "IMPORT_RUN",
  input: saveTemplateInput,
  output: templateOut,
  example: { name: "Tennis department", mapping: [{ column: "Rufname", target: "firstName" }] },
  async run(input, context) {
    const { db, club } = context;
    const others = await db.importTemplate.count({ where: { organizationId: club.id, name: { not: input.name } } });
    if (others >= MAX_TEMPLATES) throw conflict("imports.errors.tooManyTemplates", { limit: MAX_TEMPLATES });
    const key = { organizationId: club.id, name: input.name };
    const template = await db.importTemplate.upsert({
      where: { organizationId_name: key },
      create: { ...input, ...key },
      update: input,
    });
    await audit(context, {
      action: "imports.templateSaved",
      subjectId: template.id,
      changes: facts({ name: input.name }),
    });
    return toDto(template);
  },
});

export const deleteImportTemplate = clubOperation({
  name: "imports.deleteTemplate",
  summary: "Delete a saved mapping",
  route: { method: "DELETE", path: "/api/imports/templates/{id}", status: 204 },
  permission: "IMPORT_RUN",
  input: z.object({ id: id("import_templates") }),
  output: z.void(),
  example: { id: 1 },
  async run(input, context) {
    const { name } = found(await loadTemplate(context, input.id));
    await context.db.importTemplate.deleteMany({ where: { id: input.id } });
    await audit(context, { action: "imports.templateDeleted", subjectId: input.id, changes: facts({ name }) });
  },
});
