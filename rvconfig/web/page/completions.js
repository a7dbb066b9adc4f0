// How a customer's short forms were finished before. They are kept in this browser.
import { byId, counted, el, fill, recall, remember, saveAs } from "./dom.js";

const all = () => recall("completions", []);
const key = (text) => text.normalize("NFKC").toUpperCase().replace(/[\s_–—-]+/g, " ").replace(/(?<!\d) | (?!\d)/g, "");
const isFor = (entry, customer, text) => key(entry.customer) === key(customer) && key(entry.text) === key(text);

export const completionFor = (customer, text) => all().find((entry) => isFor(entry, customer, text))?.code;

export function keepCompletion(customer, text, code) {
  remember("completions", [...all().filter((entry) => !isFor(entry, customer, text)), { text: text.trim(), code, customer }]);
  showCompletions();
}

function forget({ customer, text }) {
  remember("completions", all().filter((entry) => !isFor(entry, customer, text)));
  showCompletions();
}

export function showCompletions() {
  const entries = all();
  byId("completions").hidden = !entries.length;
  byId("completions-count").textContent = `${counted(entries.length, "remembered completion")}`;
  fill(byId("known-customers"), [...new Set(entries.map((entry) => entry.customer))].map((value) => el("option", { value })));
  fill(byId("completions-list"), entries.map((entry) =>
    el("li", {}, `${entry.customer}: `, el("span", { className: "code" }, `${entry.text} → ${entry.code}`), " ",
      el("button", { className: "slight", ariaLabel: `Forget ${entry.text}`, onclick: () => forget(entry) }, "Forget"))));
}

// A leading apostrophe keeps a spreadsheet from running the text as a formula.
const csvCell = (text) => `"${text.replace(/^(?=\s*[=+\-@])/, "'").replaceAll('"', '""')}"`;

byId("completions-save").onclick = () => {
  const rows = all().map(({ text, code, customer }) => [text, code, customer].map(csvCell).join(","));
  saveAs(new Blob([`\ufefftext,code,customer\r\n${rows.join("\r\n")}\r\n`], { type: "text/csv" }), "aliases.csv");
};
