import { z } from "zod";
import { readerLocale } from "@/lib/core/caller";
import { IndustryTemplate } from "@/lib/core/generated/enums";
import { installationOperation } from "@/lib/core/operation";
import { LOCALES } from "@/lib/core/phrases";
import { translator } from "@/lib/core/translate";
import { industryTemplateDto } from "./schemas";
import { contentOf } from "./templates";

function names(items: { name: string }[]): string[] {
  return items.map(({ name }) => name);
}

export const listIndustryTemplates = installationOperation({
  name: "provisioning.listTemplates",
  summary: "List the industry templates and what they contain",
  route: { method: "GET", path: "/api/onboarding/wizard/templates" },
  permission: "ENTITY_WRITE",
  input: z.object({ locale: z.enum(LOCALES).optional().meta({ description: "By default the caller's." }) }),
  output: z.array(industryTemplateDto),
  example: {},
  async run(input, { caller }) {
    const locale = input.locale ?? readerLocale({ caller, club: { locale: "de" } });
    const t = translator(locale);
    return Object.values(IndustryTemplate).map((id) => {
      const { plans, products, zones, resources, messages } = contentOf(id, "FOUNDER", locale);
      return {
        id,
        name: t(`provisioning.template.${id}.name`),
        description: t(`provisioning.template.${id}.description`),
        plans,
        products,
        zones: names(zones),
        resources: names(resources),
        messageTemplates: names(messages),
      };
    });
  },
});
