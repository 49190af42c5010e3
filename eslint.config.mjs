import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";
import { importDirection } from "./eslint.boundaries.mjs";

const TESTS = ["**/*.test.ts", "**/test-support.ts", "test/**", "e2e/**"];
const USE_THE_CLOCK = "Read the time with now() from lib/core/clock.ts, which tests and the demo can set.";

// No rule here needs type information, which keeps the linter fast.
export default defineConfig(
  globalIgnores([
    ".cache/",
    ".next*/",
    "next-env.d.ts",
    "lib/core/generated/",
    "dist/",
    "data/",
    "data-demo/",
    "test-results/",
    "playwright-report/",
  ]),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      // The type check finds unknown names, in cli/'s JavaScript too.
      "no-undef": "off",
      eqeqeq: ["error", "smart"],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["**/*.{ts,tsx}"],
    ignores: TESTS,
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["{app,components}/**/*.{ts,tsx}"], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ["{app,components,lib,sandbox}/**/*.{ts,tsx}"],
    ignores: TESTS,
    plugins: { boundaries: { rules: { "import-direction": importDirection } } },
    rules: { "boundaries/import-direction": "error" },
  },
  {
    files: ["lib/**/*.ts"],
    ignores: [...TESTS, "lib/core/clock.ts"],
    rules: {
      "no-restricted-properties": ["error", { object: "Date", property: "now", message: USE_THE_CLOCK }],
      "no-restricted-syntax": [
        "error",
        { selector: "NewExpression[callee.name='Date'][arguments.length=0]", message: USE_THE_CLOCK },
      ],
    },
  },
);
