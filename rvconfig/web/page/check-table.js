// The customer's rows as they were understood, each line with its verdict and what settles it.
import { byId, el, fill } from "./dom.js";
import { finishIn } from "./finishing.js";
import { asAnswer, choices, piecesForm } from "./questions.js";
import { badge, fixes, isAboutTheRow, isOrderable, markedInput, partNumbers, reasons } from "./results.js";

const CAN_BE_ORDERED = ["cancelled", "struck out", "quoted", "total", "subject"];
const LEFT_OUT = ["cancelled", "struck out", "hidden", "quoted", "other goods", "left out"];

function columnHead(column, questions, respond) {
  const offers = questions.flatMap((question) => question.choices
    .filter((choice) => choice.option.endsWith("_column") && choice.value === column.column)
    .map((choice) => el("button", { className: "primary", onclick: () => respond(asAnswer(question, choice)) },
      choice.option === "code_column" ? "These are the codes" : "This is the quantity")));
  const isOpen = questions.some((question) => question.option === `${column.use}_column`);
  const use = isOpen ? null : column.use;
  return el("th", { scope: "col", className: use ? "used" : "" },
    column.header || `Column ${column.column}`, offers.length ? offers : el("small", {}, use ? `→ ${use}` : "not used"));
}

export function showHead({ columns }, questions, hasVerdicts, respond) {
  fill(byId("check-head"), el("tr", {},
    el("th", { scope: "col" }, "Row"),
    columns.length ? columns.map((column) => columnHead(column, questions, respond)) : el("th", { scope: "col" }, "Text"),
    hasVerdicts && el("th", { scope: "col", className: "ours" }, "Verdict, reason and fix")));
}

function finishing(line, actions) {
  const holder = el("div");
  const use = (code) => actions.useCode(line, code);
  if (!line.code) return fixes(line, use);
  fill(holder, el("button", { className: "primary", onclick: () => actions.run(() => finishIn(holder, line, use)) }, "Finish"));
  return holder;
}

function codeForm(line, actions) {
  const input = el("input", { className: "code", required: true, pattern: "[^,=]{1,100}", title: "A code, without a comma", spellcheck: false, ariaLabel: `Code for row ${line.row}` });
  const onsubmit = (event) => {
    event.preventDefault();
    actions.useCode(line, input.value.trim());
  };
  return el("details", {}, el("summary", {}, "Type another code"), el("form", { className: "pieces", onsubmit }, input, el("button", {}, "Use it")));
}

function outcome(line, actions) {
  const { question, row } = line;
  const isOpen = line.findings.some((finding) => finding.severity === "incomplete");
  const isGoods = ["row.other-goods", "row.note"].includes(question?.rule);
  const leaveOut = { option: "skip_rows", value: String(row), label: `Row ${row}: Leave out` };
  return [
    el("div", {}, badge(question ? "question" : line.verdict), " ",
      isOrderable(line) && el("strong", { className: "code" }, line.quantity ? `${line.quantity} × ` : "", line.code)),
    reasons(line, (finding) => !isGoods || isAboutTheRow(finding)),
    partNumbers(line),
    isOpen ? finishing(line, actions) : fixes(line, (code) => actions.useCode(line, code)),
    actions.memory(line),
    question && !actions.isAskedAbove(question) && choices(question, actions.respond),
    !question && !line.quantity && line.verdict !== "invalid" && piecesForm(row, actions.respond, "To order it, give the pieces:"),
    !isOrderable(line) && el("div", { className: "bar" },
      !question && el("button", { className: "slight", onclick: () => actions.respond(leaveOut) }, "Leave out"),
      !isOpen && (!line.code || !question) && question?.rule !== "row.note" && codeForm(line, actions)),
  ];
}

function ownCells({ cells, result }, columns) {
  const code = result?.input.trim();
  const shown = (text) => {
    const at = code ? text.indexOf(code) : -1;
    return at < 0 ? text : [text.slice(0, at), el("span", { className: "code" }, markedInput(result)), text.slice(at + code.length)];
  };
  const width = Math.max(columns.length, 1);
  const filled = cells.filter(Boolean);
  if (cells.length === 1 || (!result && filled.length === 1)) return el("td", { colSpan: width, className: "text" }, shown(filled[0] ?? ""));
  const texts = [...cells.slice(0, width - 1), cells.slice(width - 1).filter(Boolean).join(" | ")];
  return Array.from({ length: width }, (_, index) => el("td", {}, shown(texts[index] ?? "")));
}

export function tableRow(entry, columns, hasVerdicts, actions) {
  const { row, skipped, result } = entry;
  const keep = { option: "keep_rows", value: String(row), label: `Row ${row}: Order it` };
  const node = el("tr", { className: !skipped ? "line" : LEFT_OUT.includes(skipped) ? "skipped left-out" : "skipped" },
    el("th", { scope: "row" }, row, result?.place && el("small", {}, result.place)),
    ownCells(entry, columns),
    hasVerdicts && el("td", { className: "ours" }, result ? outcome(result, actions) : [
      LEFT_OUT.includes(skipped) && "Left out: ",
      { "left out": "by you", note: "", title: "", "quoted text": "" }[skipped] ?? skipped, " ",
      CAN_BE_ORDERED.includes(skipped) && /\p{L}.*\d-/u.test(entry.cells.join(" ")) &&
        el("button", { className: "slight", onclick: () => actions.respond(keep) }, "Order it anyway"),
    ]));
  node.dataset.row = row;
  return node;
}
