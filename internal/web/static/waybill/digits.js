// Check digits, as package rail has them.
export { validNumber as validWagon } from "../field/numbers.js";

/** For stations and ETSNG. @param {string} code */
export function validSixDigits(code) {
  const remainder = (/** @type {number} */ firstWeight) => [...code.slice(0, 5)].reduce((sum, digit, i) => sum + Number(digit) * (firstWeight + i), 0) % 11;
  return /^\d{6}$/.test(code) && (remainder(1) < 10 ? remainder(1) : remainder(3) % 10) === Number(code[5]);
}

/** @param {string} code */
function endsInContainerCheck(code) {
  // Letters count from 10, skipping the multiples of 11.
  const values = [...code.slice(0, -1)].map((character) => parseInt(character, 36)).map((n) => (n < 10 ? n : n + Math.floor((n - 1) / 10)));
  return String((values.reduce((sum, value, i) => sum + value * 2 ** i, 0) % 11) % 10) === code.at(-1);
}

/** @param {string} code */
export const validContainer = (code) => /^[A-Z]{4}\d{7}$/.test(code) && endsInContainerCheck(code);

/** @param {string} code */
export const validMRN = (code) => /^\d\d[A-Z]{2}[A-Z\d]{14}$/.test(code) && endsInContainerCheck(code);
