import { z } from "zod";
import { clubName, totpCode, typedPassword } from "./schemas";

export const setupStart = z.object({ password: typedPassword });
export const firstCode = z.object({ totpCode });
export const passwordAndCode = z.object({ password: typedPassword, totpCode });

export const secondFactorDto = z.object({
  enabled: z.boolean(),
  recoveryCodesLeft: z.int(),
  requiredBy: z.array(clubName).meta({ description: "The clubs that require it of this user, as one of their staff." }),
});
export type SecondFactorDto = z.output<typeof secondFactorDto>;

export const setupDto = z.object({
  secret: z.string().meta({ description: "Base32. The codes are RFC 6238's: SHA-1, six digits, 30 seconds." }),
  otpauthUrl: z.string(),
  qrCode: z.string().meta({ description: "`otpauthUrl` as an image, in a data URL." }),
});
export type SetupDto = z.output<typeof setupDto>;

export const recoveryCodesDto = z.object({ recoveryCodes: z.array(z.string()) });

export const requirementInput = z.object({ required: z.boolean() });
export const requirementDto = requirementInput.extend({
  staffWithout: z.int().meta({ description: "How many of those in the caller's staff list have no second factor." }),
});
export type RequirementDto = z.output<typeof requirementDto>;
