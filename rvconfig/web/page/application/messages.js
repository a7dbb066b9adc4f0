// The server names keys as a file does. Here each is named by its label, and leads to its field.
// `form` is anything with `holder`, `has(path)` and `leadTo(path)`.
import { inPageWords } from "../api.js";
import { el } from "../dom.js";
import { controlAt } from "./fields.js";
import { choiceWords, hasLabel, isChoice, pathOf, placeOf } from "./vocabulary.js";

const KEY = /(\[[a-z_]+\]|"[a-z_]+"|\baxis(?= =)|\b[a-z][a-z0-9]*(?:(?:[_.][a-z0-9]+|\[\d+\])+))/;
const PLAIN_WORDS = [
  [/^missing$/, "fill this in"],
  [/^input should be a valid integer.*/, "give a whole number"],
  [/^input should be/, "must be"],
  [/^tuple should have at least 1 item.*/, "add at least one"],
];

export const fieldLink = (form, path) => form.has(path)
  ? el("button", { type: "button", className: "link", onclick: () => form.leadTo(path) }, placeOf(path))
  : `“${placeOf(path)}”`;

export const joined = (nodes, between = ", ") => nodes.flatMap((node, index) => (index ? [between, node] : [node]));

// A bare key belongs to the table that the message is about.
function inLabels(form, message, table) {
  return message.split(KEY).map((piece, index) => {
    if (index % 2 === 0) return piece;
    if (piece.startsWith('"')) return isChoice(piece.slice(1, -1)) ? `“${choiceWords(piece.slice(1, -1))}”` : piece;
    const key = pathOf(piece.replace(/^\[(.*)\]$/, "$1"));
    const path = [`${table}.${key}`, key].find(hasLabel);
    return path ? fieldLink(form, path) : piece;
  });
}

function placed({ field, message, isPlain }) {
  const path = field.replace(/^application\.?/, "");
  const [, key, rest] = message.match(/^([a-z0-9_.]+): (.*)$/s) ?? [];
  const inner = [path, key].filter(Boolean).join(".");
  return key && !isPlain && hasLabel(inner) ? { path: inner, text: rest } : { path, text: message, isPlain };
}

// Also marks the fields at fault, and only those.
export function problemList(form, problems) {
  for (const control of form.holder.querySelectorAll("[aria-invalid]")) control.ariaInvalid = null;
  const all = problems.map(placed);
  // A list with a faulty item is also called empty, which it is not.
  const told = all.filter(({ path }) => !all.some((other) => path && other.path.startsWith(`${path}.`) && /\.(bodies|phases)$/.test(path)));
  return told.length > 0 && el("ul", {}, told.map(({ path, text, isPlain }) => {
    const control = controlAt(form.holder, path);
    if (control?.matches("input, select")) control.ariaInvalid = "true";
    const plain = PLAIN_WORDS.reduce((words, [from, to]) => words.replace(from, to), inPageWords(text));
    return el("li", {}, hasLabel(path) && [fieldLink(form, path), ": "], isPlain ? text : inLabels(form, plain, path), !/[.?]$/.test(plain) && ".");
  }));
}

// Of a file that could not be opened, the key stays beside its label: it is the file that needs mending.
export const withLabels = (message) =>
  inPageWords(message).split(KEY).map((piece, index) => (index % 2 && hasLabel(pathOf(piece)) ? `${placeOf(pathOf(piece))} (${piece})` : piece)).join("");
