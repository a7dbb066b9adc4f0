// One field of an application, bound to its key in a table of metric values.
import { el } from "../dom.js";
import { numberText, typedNumber, whyNoNumber } from "./numbers.js";
import { onUnitsChange, shownUnit, toMetric, toShown } from "./units.js";
import { choiceWords, labelOf, resolved, unitOf } from "./vocabulary.js";

const HINTS = {
  "motor.shaft_tolerance": "such as h6",
  "motor.bolt_size": "such as M8",
  "motor.key_size": "in mm: 6 x 6",
};

// Each field has `refresh`, which shows its value anew.
export const refreshFields = (holder) => holder.querySelectorAll(".field").forEach((node) => node.refresh());
onUnitsChange(() => refreshFields(document));

function list(choices, { values, key, set, property, listed }) {
  const select = el("select", { onchange: () => set(["", ...choices][select.selectedIndex]) },
    el("option", { value: "" }), choices.map((choice) => el("option", { value: choice }, choiceWords(choice))));
  const refresh = () => {
    const [otherwise, why] = listed?.() === undefined ? [property.default, "default"] : [listed(), "as listed"];
    select.options[0].textContent = otherwise === undefined || otherwise === null ? "not given" : `${choiceWords(otherwise)} (${why})`;
    select.selectedIndex = choices.indexOf(values[key]) + 1;
  };
  return [select, refresh];
}

// What is no number stays as its text, and `unreadable` stops it: the server would take it as metric.
function box(isNumber, { path, values, key, set, property, listed }) {
  const unit = unitOf(path);
  const text = (value) => (typeof value === "number" ? numberText(toShown(value, unit)) : (value ?? ""));
  const input = el("input", { autocomplete: "off", spellcheck: false, className: isNumber ? "number" : "" });
  input.oninput = () => {
    const number = isNumber ? typedNumber(input.value) : null;
    set(number === null ? input.value.trim() : toMetric(number, unit));
  };
  let shownIn;
  const refresh = () => {
    if (input !== document.activeElement || shownIn !== shownUnit(unit)) input.value = text(values[key]);
    shownIn = shownUnit(unit);
    input.placeholder = text(listed?.() ?? HINTS[path] ?? property.default);
  };
  return [input, refresh];
}

// `listed` gives the value that holds while the field is empty.
export function field({ path, property, values, onChange, isRequired = false, listed }) {
  const [schema, key] = [resolved(property), path.split(".").pop()];
  const set = (value) => {
    if (value === "") delete values[key];
    else values[key] = value;
    control.ariaInvalid = null;
    onChange(path);
  };
  const parts = { path, values, key, set, property, listed };
  const choices = schema.type === "boolean" ? [true, false] : schema.enum;
  const [control, refreshControl] = choices ? list(choices, parts) : box(schema.type !== "string", parts);
  Object.assign(control, { name: path, ariaRequired: isRequired ? "true" : null });
  const caption = el("span");
  const refresh = () => {
    const unit = shownUnit(unitOf(path));
    caption.textContent = `${labelOf(path)}${unit && `\u00a0(${unit})`}${isRequired ? "\u00a0*" : ""}`;
    refreshControl();
  };
  refresh();
  return el("label", { className: schema.enum ? "field wide" : "field", refresh }, caption, control);
}

// In the shape of the server's problems.
export const unreadable = (holder) => [...holder.querySelectorAll("input.number")]
  .filter((input) => input.value.trim() && typedNumber(input.value) === null)
  .map((input) => ({ field: `application.${input.name}`, message: whyNoNumber(input.value.trim()), isPlain: true }));

export const controlAt = (holder, path) => holder.querySelector(`[name="${CSS.escape(path)}"]`);

export function reveal(control) {
  for (let fold = control.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  control.focus({ preventScroll: true });
  control.scrollIntoView({ block: "center" });
}
