// From a pasted or dropped order to checked lines. Each answer has the server read it again.
import { answer, answers, clearAnswers, readOptions, withdraw } from "./answers.js";
import { ask, download, runner, upload } from "./api.js";
import { showHead, tableRow } from "./check-table.js";
import { completionFor, keepCompletion, showCompletions } from "./completions.js";
import { byId, copyFrom, counted, debounced, el, fill, onFile, recall, remember, toast } from "./dom.js";
import { addLines } from "./order.js";
import { questionCard } from "./questions.js";
import { isOrderable, listed, readingNotes } from "./results.js";

const PAGE = 200;
const ENCODINGS = {
  "": "as detected", "utf-8": "Unicode", cp1252: "Western European", cp1250: "Central European", cp1251: "Cyrillic", cp1253: "Greek",
  cp1254: "Turkish", cp932: "Japanese", gb18030: "Chinese, simplified", cp950: "Chinese, traditional", cp949: "Korean", cp874: "Thai",
};
const run = runner("check-error");
const [box, customerBox] = [byId("codes"), byId("check-customer")];
let file = null; // A chosen file takes the place of the pasted text.
let found = null;
let shown = PAGE;
let recalled = new Set(); // Rows that got a remembered completion, so that an undo lasts.
let reading = Promise.resolve();

const customer = () => customerBox.value.trim() || found?.summary?.details.customer || "";
const lines = () => found.view.rows.map((row) => row.result).filter(Boolean);
const source = () => file ?? (box.value.trim() ? new File([box.value], "The text") : null);
const form = (more) => upload(source(), { ...readOptions(), customer: customerBox.value.trim(), ...more });

function check(focusRow) {
  remember("codes", box.value);
  byId("check-file-name").textContent = file ? `${file.name} (reading…)` : "";
  return (reading = run(async (isLatest) => {
    let latest = null;
    try {
      latest = source() && (await ask("view/file", form()));
    } finally {
      if (isLatest()) {
        found = latest;
        if (found?.summary && applyRemembered()) await check(focusRow);
        else render(focusRow);
      }
    }
  }));
}

const codeAnswer = (line, code, label) => ({ option: "codes", value: `${line.row}=${code}`, label, row: line.row, text: line.input, code });

function applyRemembered() {
  const open = lines().filter((line) => !isOrderable(line) && !recalled.has(line.row) && completionFor(customer(), line.input));
  for (const line of open) {
    recalled.add(line.row);
    const code = completionFor(customer(), line.input);
    answer(codeAnswer(line, code, `Row ${line.row}: ${code}, as remembered for ${customer()}`));
  }
  return open.length > 0;
}

function respond(entry) {
  answer(entry);
  return check(Number.parseInt(entry.value, 10));
}

const actions = {
  run,
  respond,
  useCode(line, code) {
    const earlier = answers().find((entry) => entry.row === line.row);
    recalled.add(line.row);
    // What was orderable as written must never be turned into another code unasked.
    const entry = { ...codeAnswer(line, code, `Row ${line.row}: ${code}`), mayRemember: earlier?.mayRemember ?? (!isOrderable(line) && line.input.trim() !== "") };
    return respond({ ...entry, text: earlier?.text ?? line.input });
  },
  isAskedAbove: (question) => found.questions.some(({ rule, cause, rows }) => rows.length > 1 && rule === question.rule && cause === question.cause),
  memory(line) {
    const entry = answers().find(({ row, mayRemember }) => row === line.row && mayRemember);
    if (!entry || !isOrderable(line) || completionFor(customer(), entry.text) === line.code) return null;
    const onclick = () => {
      if (!customer()) {
        toast("Say who the order is from first.");
        return customerBox.focus();
      }
      keepCompletion(customer(), entry.text, line.code);
      render(line.row);
    };
    return el("button", { className: "slight", onclick }, `Remember for ${customer() || "this customer"}`);
  },
};

function undo(entry) {
  withdraw(entry);
  check();
}

function showSummary() {
  const { summary, view, order } = found;
  const asked = lines().filter((line) => line.question).length;
  const counts = { ...summary.verdicts, invalid: summary.verdicts.invalid - asked, "to settle": asked };
  const total = Object.values(summary.verdicts).reduce((sum, count) => sum + count);
  byId("check-summary").textContent = `${counted(total, "line")}: ${listed(counts)}`;
  fill(byId("check-notices"), readingNotes(summary,
    view.omitted > 0 && `${counted(view.omitted, "more row")} can be seen only in the checked file.`,
    !order && "These are too many lines for one order."));
  byId("check-add-all").disabled = byId("check-reply").disabled = !order;
  byId("reply-text").value = found.reply ?? "";
}

function render(focusRow) {
  const hasVerdicts = Boolean(found?.summary);
  const above = (found?.questions ?? []).filter(({ rows }) => !hasVerdicts || rows.length > 1);
  byId("check-file-name").textContent = file?.name ?? "";
  byId("reading").hidden = !file;
  byId("check-encoding").value = readOptions().encoding ?? "";
  customerBox.placeholder = found?.summary?.details.customer ?? "customer";
  fill(byId("check-questions"), above.map((question) => questionCard(question, respond)));
  fill(byId("check-answers"), answers().map((entry) =>
    el("li", {}, entry.label, el("button", { ariaLabel: `Undo ${entry.label}`, onclick: () => undo(entry) }, "✕"))));
  byId("check-answer").hidden = !found?.view;
  if (!found?.view) return;
  byId("check-actions").hidden = byId("check-notices").hidden = !hasVerdicts;
  byId("reply-box").hidden ||= !hasVerdicts;
  if (hasVerdicts) showSummary();
  const { columns, rows } = found.view;
  const needsSomething = ({ result }) => !byId("problems-only").checked || (result && result.verdict !== "valid");
  const wanted = rows.filter((row) => row.skipped !== "header" && needsSomething(row));
  showHead(found.view, hasVerdicts ? [] : above, hasVerdicts, respond);
  fill(byId("check-lines"), wanted.slice(0, shown).map((row) => tableRow(row, columns, hasVerdicts, actions)));
  byId("check-more").hidden = wanted.length <= shown;
  if (focusRow === undefined) return;
  const next = document.querySelector(`#check-questions button, [data-row="${focusRow}"] button`);
  (next ?? byId("check-add-all")).focus({ preventScroll: !next });
}

// Answers that settled one file would misread the next.
function forgetAnswers() {
  clearAnswers();
  [shown, recalled] = [PAGE, new Set()];
  byId("reply-box").hidden = true;
}

export async function openFile(chosen) {
  // Each answer sends the file again, and a mail program's temporary copy may be gone by then.
  await run(async () => {
    file = chosen && new File([await chosen.arrayBuffer()], chosen.name);
    box.value = customerBox.value = "";
    forgetAnswers();
    await check();
  });
}

// Acts on what is in the box now, even if its check has not come back yet.
let isStale = false;
async function current() {
  if (isStale) checkNow();
  await reading;
  return found?.order ? found : null;
}

function checkNow() {
  if (!isStale) return;
  isStale = false;
  check();
}

const checkSoon = debounced(checkNow);
box.value = recall("codes", "");
box.oninput = () => {
  [file, isStale] = [null, true];
  forgetAnswers();
  remember("codes", box.value);
  checkSoon();
};
// Not on each key: a completion remembered for "ACME" is not one for "ACME Robotics".
customerBox.onchange = () => {
  for (const entry of answers()) if (entry.option === "codes" && entry.mayRemember === undefined) withdraw(entry);
  recalled = new Set(answers().map((entry) => entry.row));
  check();
};
onFile(byId("check-file"), openFile);
byId("check-clear").onclick = () => openFile(null);
fill(byId("check-encoding"), Object.entries(ENCODINGS).map(([value, name]) => el("option", { value }, name)));
byId("check-encoding").onchange = ({ target }) => respond({ option: "encoding", value: target.value, label: `Text: ${ENCODINGS[target.value]}` });
byId("problems-only").onchange = () => render();
byId("check-more").onclick = () => {
  shown += PAGE;
  render();
};
// Open lines go along, so that the order cannot go out as if they had not been asked for.
byId("check-add-all").onclick = async () => {
  if (!(await current())) return;
  const { lines: added, ...details } = found.order;
  if (addLines(added, details)) location.hash = "order";
};
byId("check-reply").onclick = async () => {
  if (!(await current())) return;
  Object.assign(byId("reply-box"), { hidden: false, open: true });
  copyFrom(byId("reply-text"));
};
for (const button of document.querySelectorAll("[data-checked-as]")) {
  button.onclick = () => run(() => download("check/file", form({ format: button.dataset.checkedAs })));
}

function take(event, files) {
  if (!files.length) return;
  event.preventDefault();
  openFile(files[0]);
  if (files.length > 1) toast(`Took ${files[0].name} alone: give one file at a time.`);
  location.hash = "check";
}

document.ondragover = (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dropping");
};
document.ondragleave = () => document.body.classList.remove("dropping");
document.ondrop = (event) => {
  document.body.classList.remove("dropping");
  take(event, event.dataTransfer.files);
};
// Cells copied from a spreadsheet come as text and as a picture; the text is what counts.
box.onpaste = (event) => {
  const data = event.clipboardData;
  if (!data.types.includes("text/plain")) return take(event, data.files);
  const marked = data.getData("text/html");
  // Plain text loses what is struck through, which the markup still has.
  if (/line-through|<(s|del|strike)[\s>]/i.test(marked)) take(event, [new File([`<meta charset="utf-8">${marked}`], "The pasted text")]);
};

export function show() {
  box.focus();
  showCompletions();
  if (!found && !file) check();
}
