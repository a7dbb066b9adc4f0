// The fields of a code, each folded to one line but for the one that is being chosen.
import { byId, capitalized, el } from "../dom.js";
import { fillKeepingFolds } from "../folds.js";
import { seriesOf } from "./step.js";

const holder = byId("fields");
const MOTOR_PARTS = ["input_unit", "flange", "bushing", "spline"];
const SHORT_LIST = 6;
const ARROWS = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

let shown = null;
let opened; // The field that the user opened; null if they folded all; else the first that is not chosen.
let isMovingOn = false;

// Until the model is known, a ratio stands as it was typed: 31 for 031.
const isSame = (a, b) => a === b || (b !== null && /^[\d.]+$/.test(a) && Number(a) === Number(b));

const possibleIn = (entry) => entry.choices.filter(({ available }) => available).length;
const isForTheMotor = (entry) => MOTOR_PARTS.includes(entry.field) && possibleIn(entry) > SHORT_LIST;

function choice(field, value, { value: own, meaning, reason }) {
  const onclick = () => choose(field, own);
  return el("button", { className: "choice", name: field, value: own, ariaPressed: String(isSame(own, value)), onclick },
    el("strong", { className: "code" }, own), el("small", {}, meaning), reason && el("small", { className: "why" }, reason));
}

function choose(field, value) {
  [opened, isMovingOn] = [undefined, true];
  shown.onChoose(field, value);
}

function choices(entry) {
  const { field, label, value, choices: all } = entry;
  const closed = all.filter(({ available }) => !available);
  return [
    isForTheMotor(entry) && byId("motor").hidden && el("p", { className: "offer" }, "No need to scan this list: ",
      el("button", { className: "link", onclick: () => byId("motor-toggle").click() }, "give the motor"), ", and its parts are chosen for you."),
    el("div", { className: `choices of-${field}`, role: "group", ariaLabel: capitalized(label) },
      all.filter(({ available }) => available).map((own) => choice(field, value, own))),
    closed.length > 0 && el("details", { className: "more" },
      el("summary", {}, `Not possible as ${label}`, ` (${closed.length})`),
      el("ul", { className: "notes" }, closed.map(({ value: own, meaning, reason }) =>
        el("li", {}, el("strong", { className: "code" }, own), ` ${meaning}: `, el("em", {}, reason))))),
  ];
}

function row(entry, isOpen, canOpen) {
  const { field, label, value } = entry;
  const isChosen = field in shown.chosen;
  const own = entry.choices.find((other) => isSame(other.value, value));
  const toggle = () => {
    opened = isOpen ? null : field;
    draw();
  };
  const told = value === null
    ? el("span", { className: "quiet" }, `${possibleIn(entry)} to choose from`)
    : el("span", {}, el("strong", { className: "code" }, own?.value ?? value), " ",
      el("span", { className: "quiet" }, own?.meaning, !isChosen && field !== "series" && " (the only one that fits)"));
  return el("div", { className: `code-field ${value === null ? "is-open" : "is-settled"}`, id: `field-${field}` },
    el("div", { className: "field-head" },
      el("button", { className: "fold", name: `fold-${field}`, disabled: !canOpen, ariaExpanded: String(isOpen), onclick: toggle },
        el("span", { className: "name" }, capitalized(label)), told,
        canOpen && el("span", { className: "verb" }, isOpen ? "Fold" : value === null ? "Choose" : "Change")),
      isChosen && el("button", { className: "slight", name: `clear-${field}`, ariaLabel: `Clear the ${label}`, onclick: () => choose(field, null) }, "✕")),
    isOpen && choices(entry));
}

// Before the series is settled, the other lists would mix every series' values and spellings.
function draw() {
  const hasSeries = seriesOf(shown) !== null;
  const fields = shown.fields.filter(({ field }) => hasSeries || field === "series" || field in shown.chosen);
  const isLeftToMotor = (entry) => shown.isAskingForMotor && isForTheMotor(entry);
  const next = fields.find((entry) => entry.value === null && !isLeftToMotor(entry))?.field;
  const open = opened === undefined || (opened && !fields.some(({ field }) => field === opened)) ? next : opened;
  const focused = holder.contains(document.activeElement) ? document.activeElement : null;
  fillKeepingFolds(holder, fields.map((entry) => {
    const canOpen = hasSeries || entry.field === "series";
    return row(entry, canOpen && entry.field === open, canOpen);
  }));
  if (focused?.name) {
    const same = [...holder.querySelectorAll("button")].find(({ name, value }) => name === focused.name && value === focused.value);
    const onward = holder.querySelector(".choice") ?? holder.querySelector(".is-open .fold") ?? byId("built-add");
    (isMovingOn ? onward : (same ?? onward)).focus({ preventScroll: !isMovingOn });
  }
  isMovingOn = false;
}

export function showChoices(step) {
  shown = step;
  draw();
}

export function foldAsUsual() {
  opened = undefined;
}

holder.onkeydown = (event) => {
  if (!event.target.matches(".choice") || !(event.key in ARROWS) || event.altKey) return;
  event.preventDefault();
  (ARROWS[event.key] > 0 ? event.target.nextElementSibling : event.target.previousElementSibling)?.focus();
};
