import { asText, Numeral } from "../json/exact.js";

/**
 * Text that a spreadsheet would run gets an apostrophe before it. Numbers stay numbers.
 * @param {Json | undefined} value
 */
function cell(value) {
  if (value instanceof Numeral) return value.text;
  const text = asText(value).replace(/^(?=\s*[=+\-@＝＋－＠]|[\t\r\n])/, "'");
  return text && `"${text.replaceAll('"', '""')}"`;
}

/** @param {(Json | undefined)[]} values */
export const csvLine = (values) => `${values.map(cell).join(",")}\r\n`;
