import { ask, download, runner, upload } from "./api.js";
import { byId, counted, debounced, el, fill, onFile, recall, remember, saveJson, toast } from "./dom.js";
import { badge, fixes, partNumbers, readingNotes, reasons } from "./results.js";

const run = runner("order-error");
const details = byId("order-details");
const stored = () => recall("order", { format: 1, lines: [] });
let order = stored();

// An empty field is left out, and a whole number goes as a number, as in an order file.
const filled = (entries) => Object.fromEntries(Object.entries(entries).filter(([, value]) => value !== "" && value !== null));
const asQuantity = (text) => (/^\d{1,9}$/.test(text) ? Number(text) : text);
const asDocument = () => ({
  ...filled(order),
  lines: order.lines.map((line) => ({ code: "", ...filled({ ...line, quantity: asQuantity(line.quantity ?? "") }) })),
});

function showCount() {
  byId("order-count").textContent = order.lines.length ? `(${order.lines.length})` : "";
}

function save() {
  remember("order", order);
  fill(byId("order-notices"));
  byId("order-file-error").textContent = "";
  showCount();
}

export function addLines(lines, details = {}) {
  order = { ...details, ...filled(order) };
  order.lines = order.lines.concat(lines);
  save();
  toast(`Added ${lines.length === 1 ? lines[0].code : counted(lines.length, "line")} to the order.`);
}

function judge() {
  return run(async (isLatest) => {
    if (!order.lines.length) return;
    const { results } = await ask("order/check", { order: asDocument() });
    if (!isLatest()) return;
    results.forEach((result, index) => {
      const line = order.lines[index];
      const { cells } = byId("order-lines").rows[index];
      fill(cells[3], badge(result.verdict));
      fill(cells[4], reasons(result), partNumbers(result), fixes(result, (code) => change(() => (line.code = code), index)));
    });
  });
}
const judgeSoon = debounced(judge);

function change(edit, focusRow) {
  edit();
  save();
  show();
  (byId("order-lines").rows[focusRow]?.querySelector("input") ?? byId("order-add")).focus();
}

function row(line, index) {
  const input = (key, properties) => el("input", {
    className: key,
    value: line[key] ?? "",
    ariaLabel: `${key} of line ${index + 1}`,
    oninput: (event) => {
      line[key] = event.target.value;
      save();
      judgeSoon();
    },
    ...properties,
  });
  return el("tr", {},
    el("td", {}, index + 1),
    el("td", {}, input("code", { spellcheck: false }),
      line.application && el("small", {}, "with its application"),
      line.delivery_date && el("small", {}, `delivery ${line.delivery_date}`)),
    el("td", {}, input("quantity", { inputMode: "numeric" })),
    el("td"),
    el("td", { className: "reason" }),
    el("td", {}, input("remark")),
    el("td", {}, el("button", { ariaLabel: `Remove line ${index + 1}`, onclick: () => change(() => order.lines.splice(index, 1), index) }, "✕")));
}

export function show() {
  for (const input of details.elements) input.value = order[input.name] ?? "";
  const isEmpty = !order.lines.length;
  byId("order-empty").hidden = !isEmpty;
  byId("order-table").hidden = byId("order-outputs").hidden = isEmpty;
  fill(byId("order-lines"), order.lines.map(row));
  judge();
}

const mayReplace = () => !order.lines.length || confirm(`Discard the ${counted(order.lines.length, "line")} of this order?`);

details.oninput = ({ target }) => {
  order[target.name] = target.value;
  save();
};
byId("order-add").onclick = () => change(() => order.lines.push({ code: "" }), order.lines.length);
byId("order-clear").onclick = () => mayReplace() && change(() => (order = { format: 1, lines: [] }));
byId("order-save").onclick = () => saveJson(asDocument(), "order.json");

// Downloads have their own turn, so that a check which follows a keystroke cannot hide their error.
const runFile = runner("order-file-error");
onFile(byId("order-file"), (file) => runFile(async () => {
  const opened = await ask("order/file", upload(file));
  if (!mayReplace()) return;
  change(() => (order = opened.order));
  fill(byId("order-notices"), readingNotes(opened.summary));
}));
byId("order-sheet").onclick = () => runFile(() =>
  download("sheet", { order: asDocument(), draft: byId("order-draft").checked, paper: byId("order-paper").value }));
byId("order-export").onclick = () => runFile(() =>
  download("export", { order: asDocument(), to: byId("order-format").value, accept_review: byId("order-accept").checked }));

// Another tab works on the same order.
addEventListener("storage", ({ key }) => {
  if (key !== "rvconfig.order") return;
  order = stored();
  showCount();
  show();
});
showCount();
