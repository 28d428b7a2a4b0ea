import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target"] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: { eqeqeq: "error", "prefer-const": "error", "no-shadow": "error", "max-lines": ["error", 300] },
  },
  { files: ["src/test/**"], languageOptions: { globals: globals.node } },
];
