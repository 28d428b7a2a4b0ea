// A definition is JSON, or a string that holds YAML or another engine's language.
import { parse, stringify } from "../json/exact.js";

/** @param {Json} definition */
export const definitionText = (definition) =>
  typeof definition === "string" ? definition : stringify(definition, "  ");

/** @param {string} text */
export const readDefinition = (text) => (/^\s*(\{|(true|false)\s*$)/.test(text) ? parse(text) : text);
