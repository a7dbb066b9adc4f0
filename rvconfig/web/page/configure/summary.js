// The code as far as it is built, with its verdict, its part numbers and the gear's ratings.
import { onUnitsChange } from "../application/units.js";
import { byId, el, fill } from "../dom.js";
import { fillKeepingFolds } from "../folds.js";
import { ratingsOf } from "../ratings.js";
import { partNumbers } from "../results.js";
import { checkGroups } from "../size/checks.js";
import { findingList, unusedList, verdictOf } from "../size/findings.js";
import { seriesOf } from "./step.js";

let shown;
onUnitsChange(() => shown && showSummary(shown));

export function stillToChoose(step) {
  const open = step.fields.filter(({ value }) => value === null).map(({ label }) => label);
  return step.result ? open.join(", ") : seriesOf(step) ? "model" : "series";
}

// `whyNot` has findings where it is the motor or the application that a choice does not suit.
export function showWhatWent({ cleared, fields }, wanted, whyNot, isApplicationLost) {
  const labelOf = (field) => fields.find((entry) => entry.field === field)?.label ?? field.replace("_", " ");
  const names = cleared.map((field) => `${labelOf(field)} ${wanted[field]}`).join(", ");
  fill(byId("configure-cleared"),
    isApplicationLost && el("p", {}, "This address was made for an application that another browser keeps. No load is checked here."),
    !fields.length && el("p", {}, el("strong", {}, "No gear suits the application with this motor.")),
    names && el("p", {}, el("strong", {}, `${whyNot.length ? "Set aside" : "Cleared"}, because it no longer fits: ${names}.`)),
    whyNot.filter(({ severity }) => ["invalid", "review"].includes(severity)).map(({ message }) => el("p", {}, message)));
}

export function showSummary({ step, explanation, problems, form }) {
  shown = { step, explanation, problems, form };
  const { result } = step;
  const open = stillToChoose(step);
  byId("built-code").textContent = result?.code ?? seriesOf(step) ?? "No gear chosen yet";
  const verdict = [result && verdictOf(result), open && ` Still to choose: ${open}.`];
  fill(byId("built-verdict"), problems.length ? "Not checked with the motor, whose figures need mending." : verdict);
  fill(byId("built-details"), result && [findingList(result, form), partNumbers(result)]);
  fillKeepingFolds(byId("built-checks"), result?.sizing &&
    [el("h3", {}, "Checks"), el("p", { className: "not-checked" }, result.sizing.not_checked), checkGroups(result.sizing, form), unusedList(result.sizing, form)]);
  fillKeepingFolds(byId("built-ratings"), explanation ? ratingsOf(explanation) : el("small", {}, "They show once the model is chosen."));
}
