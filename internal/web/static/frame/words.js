import { find } from "./dom.js";

/** @type {Record<string, string>} */
const messages = JSON.parse(find("#messages").textContent ?? "{}");
const pluralRules = new Intl.PluralRules(document.documentElement.lang);

/**
 * Translates a text and fills in its %s and %d.
 * @param {string} english a literal in double quotes, by which the server finds it
 * @param {...(string | number)} values
 */
export function t(english, ...values) {
  const format = messages[english] ?? english;
  let next = 0;
  return values.length === 0 ? format : format.replace(/%(?:\[(\d+)\])?[sd]|%%/g, (verb, index) => {
    if (verb === "%%") return "%";
    if (index) next = Number(index) - 1;
    return String(values[next++]);
  });
}

/**
 * Words a count.
 * @param {string} forms the translation of a text such as "%d wagon|%d wagons"
 * @param {number} count
 */
export function plural(forms, count) {
  const choices = forms.split("|");
  const choice = ["one", "few"].indexOf(pluralRules.select(count));
  return (choices[choice] ?? choices[choices.length - 1]).replace("%d", String(count));
}
