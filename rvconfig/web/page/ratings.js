// A gear's ratings and notes, as GET /show gives them.
import { ask } from "./api.js";
import { amount } from "./application/units.js";
import { el } from "./dom.js";

const MAIN = [
  "rated_torque_nm", "start_stop_torque_nm", "momentary_torque_nm", "output_speed_limit_rpm",
  "allowable_moment_nm", "max_thrust_n", "backlash_arcmin", "mass_kg",
];

export const explain = async (code) => (await ask(`show?${new URLSearchParams({ code })}`)).explanations[0];

export const figureList = (rows) =>
  el("dl", { className: "figures" }, rows.map(([label, value, title = ""]) => el("div", { title }, el("dt", {}, label), el("dd", {}, value))));

const ratingList = (ratings) =>
  figureList(ratings.map(({ label, value, unit, mark, source }) => [mark ? `${label} (${mark})` : label, amount(value, unit), source]));

export function ratingsOf({ ratings, notes }) {
  const inLabels = (note) => note.replace(/\b[a-z]+(_[a-z]+)+\b/g, (name) => ratings.find((rating) => rating.name === name)?.label.toLowerCase() ?? name);
  const others = ratings.filter(({ name }) => !MAIN.includes(name));
  return [
    ratingList(ratings.filter(({ name }) => MAIN.includes(name))),
    others.length > 0 && el("details", { className: "more" }, el("summary", {}, "More ratings"), ratingList(others)),
    notes.length > 0 && el("details", { className: "more" }, el("summary", {}, "Notes for the buyer"),
      el("ul", { className: "notes" }, notes.map((note) => el("li", {}, inLabels(note))))),
  ];
}
