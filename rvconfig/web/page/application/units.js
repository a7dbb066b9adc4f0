// Values are kept and sent in metric units. Inch units only change how they are shown and typed,
// so switching back and forth cannot change one.
import { figure, recall, remember } from "../dom.js";
import { known } from "./vocabulary.js";

let isInch = recall("units", "metric") === "inch";
const listeners = [];
const switches = document.querySelectorAll(".units input");

function showSwitches() {
  for (const radio of switches) radio.checked = (radio.value === "inch") === isInch;
}
for (const radio of switches) {
  radio.onchange = () => {
    isInch = radio.value === "inch";
    remember("units", radio.value);
    showSwitches();
    for (const listener of listeners) listener();
  };
}
showSwitches();

export const onUnitsChange = (listener) => listeners.push(listener);

const inchUnit = (unit) => (isInch ? known.inchUnits[unit] : undefined);
const withoutNoise = (value) => Number(value.toPrecision(14));

export const shownUnit = (unit) => inchUnit(unit)?.unit ?? unit;

export function toShown(value, unit) {
  const inch = inchUnit(unit);
  return inch && typeof value === "number" ? withoutNoise(value / inch.size) + inch.zero : value;
}

export function toMetric(value, unit) {
  const inch = inchUnit(unit);
  return inch ? withoutNoise((value - inch.zero) * inch.size) : value;
}

// `figure` would show a rotor's inertia as 0.
export const digits = (value) =>
  typeof value === "number" && Math.abs(value) < 1 ? value.toLocaleString("en", { maximumSignificantDigits: 3 }) : figure(value);

export const amount = (value, unit) =>
  typeof value === "number" ? `${digits(toShown(value, unit))}${unit && unit !== "°" ? "\u00a0" : ""}${shownUnit(unit)}` : (value || "–");

// The server's sentences are metric, as the catalogs are. In inch units, each load gets its equal.
export const withInchLoads = (text) =>
  text.replace(/(?<![\d.,])(\d[\d,]*(?:\.\d+)?) (Nm|N|kg·m²|kg)(?![\w/·]| Series)/g, (whole, number, unit) =>
    inchUnit(unit) ? `${whole} (${amount(Number(number.replaceAll(",", "")), unit)})` : whole);
