// A typed part of a code starts the configuration.
import { ask } from "../api.js";
import { byId, el, fill } from "../dom.js";
import { pointerIsUp } from "../pointer.js";

const PAUSE_MS = 250;
const [box, answer] = [byId("typed"), byId("typed-answer")];
let [timer, asked, onStart] = [undefined, 0, undefined];
let reading = Promise.resolve();

function read() {
  clearTimeout(timer);
  timer = undefined;
  const number = ++asked;
  const use = (text) => {
    box.value = text;
    box.focus();
    read();
  };
  reading = ask(`configure/start?${new URLSearchParams({ text: box.value })}`).then(async ({ fields, suggestions, message }) => {
    await pointerIsUp();
    if (number !== asked) return;
    fill(answer, message && el("p", { className: "notice" }, message),
      suggestions.length > 0 && el("div", { className: "bar" }, el("span", { className: "quiet" }, message ? "Did you mean" : "It may go on as"),
        suggestions.map((text) => el("button", { className: "slight code", onclick: () => use(text) }, text))));
    onStart(fields);
  }, (error) => number === asked && fill(answer, el("p", { className: "error" }, error.message)));
}

box.oninput = () => {
  clearTimeout(timer);
  timer = setTimeout(read, PAUSE_MS);
};
byId("typed-form").onsubmit = (event) => {
  event.preventDefault();
  read();
};

export const isTypedInDoubt = () => Boolean(answer.querySelector(".notice, .error"));

export const onTyped = (action) => (onStart = action);

// Resolves once all that was typed has been passed on. Clicks that wait for it keep their order.
export function typedIsRead() {
  if (timer) read();
  return reading;
}

// The same, and the box is emptied: from here on the choices say what the code is.
export function takeTyped() {
  const rest = typedIsRead();
  box.value = "";
  rest.then(() => box.value || fill(answer));
  return rest;
}

export function dropTyped() {
  clearTimeout(timer);
  timer = undefined;
  asked++;
  box.value = "";
  fill(answer);
}
