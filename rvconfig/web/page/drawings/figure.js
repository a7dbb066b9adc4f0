// A drawing beside its fields. It marks what the field in focus means, and a click on it leads to the field.
import { el, fill } from "../dom.js";
import * as bodies from "./bodies.js";
import * as drive from "./drive.js";
import * as loads from "./loads.js";
import { svg } from "./pen.js";

const DRAWINGS = { ...loads, ...bodies, ...drive };

const keysOf = (part) => part.dataset.keys.split(" ");

// `nameNow` is asked again after each change, since a field may choose the drawing.
export function drawing(nameNow, fields) {
  const figure = el("div", { className: "figure" });
  let name;
  const draw = () => {
    if (name === nameNow()) return;
    name = nameNow();
    const label = `Drawing: ${name.replaceAll("_", " ")}`;
    fill(figure, svg("svg", { class: "drawing", viewBox: "0 0 460 182", role: "img", "aria-label": label }, DRAWINGS[name]()));
  };
  const mark = (control) => {
    const key = control?.name?.split(".").pop();
    for (const part of figure.querySelectorAll("[data-keys]")) part.classList.toggle("marked", keysOf(part).includes(key));
  };
  fields.addEventListener("focusin", ({ target }) => mark(target));
  fields.addEventListener("focusout", () => mark(null));
  fields.addEventListener("change", () => {
    draw();
    if (fields.contains(document.activeElement)) mark(document.activeElement);
  });
  figure.onclick = ({ target }) => {
    const part = target.closest("[data-keys]");
    const control = part && keysOf(part).map((key) => fields.querySelector(`[name$=".${key}"]`)).find(Boolean);
    if (!control) return;
    const fold = control.closest("details");
    if (fold) fold.open = true;
    control.focus();
  };
  draw();
  return el("div", { className: "drawn" }, figure, fields);
}
