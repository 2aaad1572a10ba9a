import js from "@eslint/js";

export default [
  js.configs.recommended,
  // tsc finds unknown names, and unlike ESLint it sees what the report's other scripts declare.
  { rules: { "no-undef": "off", eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  // The report's scripts share one scope, so another script may use what one declares at its top level.
  {
    files: ["ocrd_profiler/**/*.js"],
    languageOptions: { sourceType: "script" },
    rules: { "no-unused-vars": ["error", { vars: "local" }] },
  },
];
