// What the clerk has answered about the file on screen, as the server's reading options.

const LISTS = ["skip_rows", "keep_rows", "quantities", "codes"];
// These change which rows there are, so what was said about single rows no longer holds.
const RENUMBERING = ["sheet", "quotes", "encoding"];

let given = [];

export const answers = () => given;

export function clearAnswers() {
  given = [];
}

const rowOf = ({ option, value }) => (LISTS.includes(option) ? value.split("=")[0] : null);

// A new answer replaces an earlier one on the same matter.
export function answer(entry) {
  const isCode = (one) => one.option === "codes";
  const replaces = (old) =>
    rowOf(entry) === null
      ? old.option === entry.option || (RENUMBERING.includes(entry.option) && !RENUMBERING.includes(old.option))
      : rowOf(old) === rowOf(entry) && isCode(old) === isCode(entry);
  given = [...given.filter((old) => !replaces(old)), entry];
}

export function withdraw(entry) {
  given = given.filter((old) => old !== entry && !(RENUMBERING.includes(entry.option) && rowOf(old) !== null));
}

export function readOptions() {
  const options = {};
  for (const { option, value } of given) {
    options[option] = LISTS.includes(option) && options[option] ? `${options[option]},${value}` : value;
  }
  return options;
}
