// Wagon numbers and weights, as typed and as shown.

/** Reports whether digits are a whole number with the right check digit. @param {string} digits */
export function validNumber(digits) {
  const weighted = [...digits].reverse().map((digit, i) => Number(digit) * (1 + (i % 2)));
  const sum = weighted.reduce((total, product) => total + Math.floor(product / 10) + (product % 10), 0);
  return /^(\d{8}|\d{12})$/.test(digits) && sum % 10 === 0;
}

/** @param {string} digits */
export function spaced(digits) {
  return digits.replace(/(.{4})(?=.)/g, "$1 ");
}

/**
 * Returns kilograms, or 0 for what no wagon weighs. No gross weight is plausible in both units, so its size tells which is meant.
 * @param {string} typed
 */
export function parseGross(typed) {
  const text = typed.replace(/\s/g, "").replace(",", ".");
  if (!/^\d+(\.\d*)?$/.test(text)) return 0;
  const kg = Math.round(Number(text) < 1000 ? Number(text) * 1000 : Number(text));
  return kg >= 5000 && kg <= 700_000 ? kg : 0;
}

/** @param {number} kg */
export function tonnes(kg) {
  return (kg / 1000).toLocaleString(document.documentElement.lang, { maximumFractionDigits: 3 });
}
