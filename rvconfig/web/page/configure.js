import { ask, runner } from "./api.js";
import { byId, capitalized, el, fill, recall, remember } from "./dom.js";
import { addLines } from "./order.js";
import { badge, isOrderable, partNumbers, reasons } from "./results.js";

const run = runner("configure-error");
let chosen = {};
let application = null;
let result = null;
let origin = {}; // The order line that this configuration will finish, if any.

export async function configureCode(code, line) {
  const sizedFor = line.application ?? null;
  const { explanations } = await ask(`show?${new URLSearchParams({ code })}`);
  const fields = explanations[0].fields.map((field) => [field.field, field.value]);
  remember("configured-for", sizedFor);
  origin = line;
  byId("built-quantity").value = line.quantity ?? "";
  location.hash = `configure?${new URLSearchParams([...fields, ...(sizedFor ? [["sized", "yes"]] : [])])}`;
}

function update(fields, changed = null) {
  chosen = fields;
  byId("built-add").disabled = true;
  return run(async (isLatest) => {
    const step = await ask("configure", { fields, changed, application });
    if (!isLatest()) return;
    ({ chosen, result } = step);
    const query = new URLSearchParams({ ...chosen, ...(application && { sized: "yes" }) }).toString();
    const address = `#configure${query && "?"}${query}`;
    document.querySelector('nav a[href^="#configure"]').setAttribute("href", address);
    if (location.hash.startsWith("#configure")) history.replaceState(null, "", address);
    renderResult(step.cleared.map((field) => `${field.replace("_", " ")} ${fields[field]}`));
    renderFields(step.fields, changed);
  });
}

function renderResult(cleared) {
  byId("built-code").textContent = result?.code ?? "Choose in any order";
  byId("built-add").disabled = !(result && isOrderable(result));
  byId("built-for").hidden = !application;
  fill(byId("built-verdict"), result && badge(result.verdict));
  fill(byId("built-details"),
    cleared.length > 0 && el("p", { role: "status" }, el("strong", {}, `Cleared, because it no longer fits: ${cleared.join(", ")}.`)),
    result && [reasons(result), partNumbers(result)]);
}

function option(field, value, checked, available, ...words) {
  const choose = () => {
    const { [field]: _, ...others } = chosen;
    update(value ? { ...others, [field]: value } : others, field);
  };
  const radio = el("input", { type: "radio", name: field, value, checked, disabled: !available, onchange: choose });
  return el("label", { className: "choice" }, radio, el("span", {}, words));
}

function renderFields(fields, changed) {
  const focused = document.activeElement.type === "radio" ? document.activeElement.name : null;
  const scrolled = new Map([...document.querySelectorAll(".choices")].map((list) => [list.id, list.scrollTop]));
  fill(byId("fields"), fields.map(({ field, label, value, choices }) =>
    el("fieldset", {},
      el("legend", {}, capitalized(label)),
      el("div", { className: "choices", id: `choices-${field}` },
        option(field, "", !value, true, el("span", { className: "quiet" }, "not chosen")),
        // What can be chosen comes first, so that it is not buried in a long list.
        [...choices].sort((a, b) => b.available - a.available).map((choice) =>
          option(field, choice.value, choice.value === value, choice.available,
            el("strong", { className: "code" }, choice.value),
            el("small", {}, choice.meaning),
            choice.reason && el("small", { className: "why" }, choice.reason)))))));
  for (const list of document.querySelectorAll(".choices")) {
    const radio = list.querySelector(":checked");
    const top = radio.parentElement.offsetTop;
    list.scrollTop = radio.name === changed ? (scrolled.get(list.id) ?? 0) : 0;
    if (top < list.scrollTop || top + radio.parentElement.offsetHeight > list.scrollTop + list.clientHeight) {
      list.scrollTop = top - list.clientHeight / 2;
    }
    if (radio.name === focused) radio.focus({ preventScroll: true });
  }
}

byId("built-add").onclick = () => {
  addLines([{ ...origin, code: result.code, quantity: byId("built-quantity").value, application }]);
  origin = {};
};
byId("built-reset").onclick = () => {
  origin = {};
  update({});
};
byId("built-for-any").onclick = () => {
  application = null;
  update(chosen);
};

export function show(query) {
  const { sized, ...fields } = Object.fromEntries(query);
  application = sized ? recall("configured-for", null) : null;
  update(fields);
}
