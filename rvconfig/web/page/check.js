import { ask, download, runner, upload } from "./api.js";
import { configureCode } from "./configure.js";
import { byId, counted, debounced, el, fill, onFile, recall, remember } from "./dom.js";
import { addLines } from "./order.js";
import { badge, fixes, isOrderable, listed, markedInput, partNumbers, readingNotes, reasons } from "./results.js";

const PAGE = 200;
const run = runner("check-error");
const box = byId("codes");
let file = null; // A chosen file takes the place of the pasted text.
let sent = null; // What the answer on screen is about.
let answer = null;
let shown = PAGE;

const readOptions = () => Object.fromEntries(new FormData(byId("read-options")));
const textFile = (text) => new File([text], "pasted text");
const oneCodePerLine = (text) => `sep=\t\n${text.replace(/^.+$/gm, (line) => `"${line.replaceAll('"', '""')}"`)}`;

function check() {
  remember("codes", box.value);
  byId("check-file-name").textContent = file?.name ?? "";
  return run(async (isLatest) => {
    let source = file ?? (box.value.trim() && textFile(box.value));
    let found = null;
    if (file) byId("check-file-name").textContent += " (checking…)";
    try {
      found = source && (await ask("check/file", upload(source, readOptions())));
    } catch (error) {
      if (file || box.value.includes("\t") || !error.problems || /quantit/.test(error.message)) throw opened(error);
      // Pasted lines that make no table are still lines to check.
      source = textFile(oneCodePerLine(box.value));
      found = await ask("check/file", upload(source));
    } finally {
      if (isLatest()) {
        [answer, sent] = [found, source];
        byId("check-file-name").textContent = file?.name ?? "";
        render();
      }
    }
  });
}

// Unfolds the options when the error asks for one of them.
function opened(error) {
  if (error.problems?.some((problem) => problem.message.includes(" --"))) byId("reading").open = true;
  return error;
}

async function fix(line, code) {
  const lines = box.value.split("\n");
  if (!file && lines[line.row - 1]?.includes(line.input)) {
    lines[line.row - 1] = lines[line.row - 1].replace(line.input, code);
    box.value = lines.join("\n");
    await check();
  } else {
    await run(() => fixInAnswer(line, code));
  }
  (document.querySelector(`[data-row="${line.row}"] button`) ?? box).focus();
}

async function fixInAnswer(line, code) {
  const counts = line.quantity || line.findings.some((finding) => finding.field === "quantity");
  const { results } = await (counts
    ? ask("order/check", { order: { lines: [{ code, quantity: line.quantity }] } })
    : ask("check", { codes: [code] }));
  answer.summary.verdicts[line.verdict] -= 1;
  Object.assign(line, results[0], { row: line.row, was: line.was ?? line.input });
  answer.summary.verdicts[line.verdict] += 1;
  render();
}

// The file's own lines, with their remarks, dates and applications, and with any fix made here.
async function asOrder(results) {
  const { order: { lines, ...details } } = await ask("order/file", upload(sent, readOptions()));
  // The text as written, so that whatever needs a review still does in the order.
  const withCode = (line) => ({ ...lines[answer.results.indexOf(line)], code: line.verdict === "valid" ? line.code : line.input });
  return [results.map(withCode), details];
}

const add = (results) => run(async () => addLines(...(await asOrder(results))));

const finish = (result) => run(async () => {
  const [[line]] = await asOrder([result]);
  await configureCode(result.code, line);
});

function row(line) {
  const node = el("tr", {},
    el("td", {}, line.row),
    el("td", { className: "code" }, markedInput(line),
      isOrderable(line) && line.code !== line.input && el("small", {}, `= ${line.code}`),
      line.was !== undefined && el("small", {}, `the file says ${line.was}`)),
    el("td", {}, line.quantity),
    el("td", {}, badge(line.verdict)),
    el("td", { className: "reason" }, reasons(line), fixes(line, (code) => fix(line, code))),
    el("td", {}, partNumbers(line)),
    el("td", {},
      isOrderable(line) && el("button", { onclick: () => add([line]) }, "Add"),
      line.verdict === "incomplete" && line.code && el("button", { onclick: () => finish(line) }, "Finish")));
  node.dataset.row = line.row;
  return node;
}

function render() {
  byId("check-answer").hidden = !answer;
  if (!answer) return;
  const { summary, results, omitted } = answer;
  byId("check-summary").textContent = `${counted(results.length + omitted, "line")}: ${listed(summary.verdicts)}`;
  fill(byId("check-notices"), readingNotes(summary,
    omitted > 0 && `${counted(omitted, "more line")} can be seen only in the checked file.`,
    results.some((line) => line.was !== undefined) && "Fixes go into the order; the checked file shows the file as it came."));
  const wanted = results.filter((line) => !byId("problems-only").checked || line.verdict !== "valid");
  fill(byId("check-lines"), wanted.slice(0, shown).map(row));
  byId("check-more").hidden = wanted.length <= shown;
  byId("check-add-all").disabled = omitted > 0 || !results.some(isOrderable);
}

// Options that settled one file would misread the next.
function startOver(chosen) {
  [file, shown, box.value] = [chosen, PAGE, ""];
  byId("read-options").reset();
  check();
}

const checkSoon = debounced(check);
box.value = recall("codes", "");
box.oninput = () => {
  if (file) byId("read-options").reset();
  file = null;
  remember("codes", box.value);
  checkSoon();
};
onFile(byId("check-file"), startOver);
byId("check-clear").onclick = () => startOver(null);
byId("read-options").onchange = check;
byId("problems-only").onchange = render;
byId("check-more").onclick = () => {
  shown += PAGE;
  render();
};
byId("check-add-all").onclick = () => add(answer.results.filter(isOrderable));
for (const button of document.querySelectorAll("[data-checked-as]")) {
  const form = () => upload(sent, { ...readOptions(), format: button.dataset.checkedAs });
  button.onclick = () => run(() => download("check/file", form()));
}

document.ondragover = (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dropping");
};
document.ondragleave = () => document.body.classList.remove("dropping");
document.ondrop = (event) => {
  const [dropped] = event.dataTransfer.files;
  document.body.classList.remove("dropping");
  if (!dropped) return;
  event.preventDefault();
  startOver(dropped);
  location.hash = "check";
};

export function show() {
  box.focus();
  if (!answer && !file) check();
}
