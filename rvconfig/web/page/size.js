import { ask, runner, upload } from "./api.js";
import { ApplicationForm } from "./application-form.js";
import { configureCode } from "./configure.js";
import { byId, el, figure, fill, onFile, recall, remember, saveJson } from "./dom.js";
import { addLines } from "./order.js";
import { dutyCyclePlot } from "./plot.js";
import { badge, isOrderable, reasons } from "./results.js";

const EXAMPLE = {
  load: { kind: "turntable", disk_mass_kg: 180, disk_diameter_mm: 1200, work_mass_kg: 20, work_count: 4, work_a_mm: 100, work_b_mm: 300, work_pcd_mm: 1000 },
  motion: { angle_deg: 180, move_time_s: 2.5, speed_rpm: 15, cycle_time_s: 20 },
  service: { hours_per_day: 12, days_per_year: 365, required_years: 5 },
  emergency_stop: { torque_nm: 500, speed_rpm: 15, time_s: 0.05, per_year: 12 },
  motor: { rated_speed_rpm: 3000, peak_torque_nm: 7.2, shaft_diameter_mm: 19, shaft_tolerance: "h6", shaft_length_mm: 40, pilot_diameter_mm: 70, bolt_pcd_mm: 90, bolt_size: "M6" },
};
const run = runner("size-error");
let form;

const bar = (check) => check.margin === null ? "" : [
  el("meter", { value: Math.max(check.margin, 0), ariaLabel: `Margin of ${check.title}` }),
  ` ${Math.round(check.margin * 100)} %`,
];

const checksTable = (checks) =>
  el("table", { className: "margins" },
    el("tr", {}, ["Check", "Value", "Limit", "Status", "Margin"].map((title) => el("th", {}, title))),
    checks.map((check) => el("tr", { title: check.source },
      el("td", {}, check.title),
      el("td", {}, figure(check.value)),
      el("td", {}, `${figure(check.limit)} ${check.unit}`),
      el("td", {}, badge(check.status)),
      el("td", {}, bar(check)))));

function card(result, index, application) {
  const { checks, governing, sized_as: sizedAs } = result.sizing;
  const skipped = checks.filter((check) => check.status === "not_checked");
  return el("article", { className: "card" },
    el("div", { className: "bar" },
      el("h2", { className: "code" }, `${index + 1}. ${result.code}`),
      el("span", { className: "grow" }, badge(result.verdict)),
      result.verdict !== "invalid" &&
        el("button", { onclick: () => run(() => configureCode(result.code, { quantity: 1, application })) }, isOrderable(result) ? "Change" : "Finish the code"),
      isOrderable(result) &&
        el("button", { className: "primary", onclick: () => addLines([{ code: result.code, quantity: 1, application }]) }, "Add 1 to order")),
    governing && el("p", {}, `Governed by ${governing.title.toLowerCase()}, margin `, bar(governing)),
    reasons(result),
    el("details", {},
      el("summary", {}, `${checks.length - skipped.length} checks made and ${skipped.length} not, sized as ${sizedAs}`),
      checksTable(checks.filter((check) => check.status !== "not_checked")),
      el("p", { className: "quiet" }, "Not checked: ",
        [...new Set(skipped.map((check) => check.title))].join(", ") || "nothing")));
}

function find() {
  const application = structuredClone(form.document());
  const series = [byId("size-series").value].filter(Boolean);
  return run(async (isLatest) => {
    const { results, closest } = await ask("select", { application, series, hollow: byId("size-hollow").checked })
      .catch((error) => {
        fill(byId("size-results"));
        byId("size-answer").focus();
        throw error.problems ? new Error(form.explain(error.problems)) : error;
      });
    if (!isLatest()) return;
    form.explain([]);
    const listed = results.length ? results : closest;
    const sizing = listed[0]?.sizing;
    fill(byId("size-results"),
      sizing && el("div", { className: "card" },
        el("h2", {}, "Duty cycle"),
        dutyCyclePlot(sizing),
        el("small", {}, `Mean ${figure(sizing.mean_torque_nm)} Nm at ${figure(sizing.mean_speed_rpm)} rpm, once every ${figure(sizing.cycle_time_s)} s.`)),
      el("h2", {}, results.length ? "Adequate models, smallest first" : `No model fits${sizing ? ". These come closest:" : "."}`),
      listed.map((result, index) => card(result, index, application)));
    byId("size-answer").focus({ preventScroll: true });
    byId("size-answer").scrollIntoView();
  });
}

// Results for other figures than those in the form would mislead.
function changed() {
  remember("application", form.values);
  fill(byId("size-results"), el("p", { className: "quiet" }, "Fill in the load and its motion, then choose Find gears."));
}

function load(values) {
  form.render(values);
  changed();
}

byId("application").onsubmit = (event) => {
  event.preventDefault();
  find();
};
byId("size-example").onclick = () => {
  load(structuredClone(EXAMPLE));
  find();
};
byId("size-clear").onclick = () => load({});
byId("size-save").onclick = () => saveJson(form.document(), "application.json");
onFile(byId("size-file"), (file) => run(async () => load(await ask("application/file", upload(file)))));

export function show() {
  if (form) return;
  run(async () => {
    const [api, { options }] = await Promise.all([ask("openapi.json"), ask("options", {})]);
    fill(byId("size-series"), el("option", { value: "" }, "all"), options.series.map((name) => el("option", {}, name)));
    form = new ApplicationForm(byId("application-tables"), api.components.schemas, changed);
    load(recall("application", {}));
  });
}
