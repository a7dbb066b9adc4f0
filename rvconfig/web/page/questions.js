// A question with a button for each of its choices.
import { inPageWords } from "./api.js";
import { capitalized, el } from "./dom.js";

const subject = ({ rows, place, option }) =>
  rows.length && option !== "rows" ? capitalized(place) : { code_column: "Codes", quantity_column: "Quantity" }[option];

export const asAnswer = (question, choice) => ({
  option: choice.option,
  value: choice.value,
  label: [choice.option !== "gears_only" && subject({ ...question, option: choice.option }), choice.label].filter(Boolean).join(": "),
});

// Takes the number of pieces for one row.
export function piecesForm(row, respond, label = "Pieces") {
  const input = el("input", { className: "quantity", inputMode: "numeric", required: true, pattern: "[1-9][0-9]{0,5}", title: "A whole number", ariaLabel: `Pieces in row ${row}` });
  const onsubmit = (event) => {
    event.preventDefault();
    respond({ option: "quantities", value: `${row}=${input.value}`, label: `Row ${row}: quantity ${input.value}` });
  };
  return el("form", { className: "pieces", onsubmit }, el("label", {}, `${label} `, input), el("button", { ariaLabel: `Set the pieces of row ${row}` }, "Set"));
}

export const choices = (question, respond) =>
  el("div", { className: "bar" }, question.choices.map((choice) =>
    choice.needs_number
      ? piecesForm(question.rows[0], respond)
      : el("button", { className: "answer", onclick: () => respond(asAnswer(question, choice)) },
        choice.label, choice.samples.length > 0 && el("small", {}, choice.samples.join(" · ")))));

export const questionCard = (question, respond) =>
  el("div", { className: "card question", role: "group", ariaLabel: question.cause },
    el("p", {}, question.rows.length > 0 && question.option !== "rows" && `${capitalized(question.place)}: `, el("strong", {}, inPageWords(question.cause))),
    question.rows.length > 0 && question.samples.map((text) => el("small", { className: "code" }, text)),
    choices(question, respond));
