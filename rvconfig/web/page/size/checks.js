// Every check of a sizing, by group.
import { amount, withInchLoads } from "../application/units.js";
import { capitalized, el } from "../dom.js";
import { badge } from "../results.js";
import { fieldsOf } from "./findings.js";

const GROUPS = {
  input: "Your figures",
  load: "Torque and life",
  bearing: "Main bearing",
  speed: "Speed",
  motor: "Motor's size",
  fit: "Motor's fit",
  surroundings: "Surroundings",
  company: "Your company's checks",
};
const STATUSES = { fail: "failed", review: "to review", pass: "passed", not_checked: "not checked" };

// Rounded down, so that a check that fails never shows 0 %.
export const margin = (check) => check.margin !== null &&
  el("span", { className: "margin" },
    el("meter", { value: Math.max(check.margin, 0), low: 0.1, optimum: 1, ariaLabel: `Margin of ${check.title}` }),
    ` ${Math.floor(check.margin * 100 + 1e-9).toLocaleString("en")}\u00a0%`);

function row(check, form) {
  const leads = check.status !== "pass" && fieldsOf(check, form);
  const isSaidByLeads = leads && check.missing_keys.length > 0 && check.note.startsWith("Needs:");
  return el("tr", { title: check.source },
    el("th", { scope: "row" }, check.title, el("small", {}, !isSaidByLeads && withInchLoads(check.note), " ", leads)),
    el("td", { className: "amount" }, amount(check.value, check.unit)),
    el("td", { className: "amount" }, amount(check.limit, check.unit)),
    el("td", {}, badge(check.status)),
    el("td", {}, margin(check)));
}

function group(name, checks, form) {
  const counts = Object.entries(STATUSES).map(([status, words]) => [checks.filter((check) => check.status === status).length, words]);
  return el("details", { className: "more", open: checks.some(({ status }) => status === "fail") },
    el("summary", {}, GROUPS[name] ?? capitalized(name),
      el("span", { className: "quiet" }, ` ${counts.filter(([count]) => count).map((count) => count.join(" ")).join(", ")}`)),
    el("table", { className: "checks" },
      el("thead", {}, el("tr", {}, ["Check", "Value", "Limit", "Status", "Margin"].map((title) => el("th", { scope: "col" }, title)))),
      el("tbody", {}, checks.map((check) => row(check, form)))));
}

export const checkGroups = ({ checks }, form) =>
  [...new Set([...Object.keys(GROUPS), ...checks.map((check) => check.group)])]
    .map((name) => [name, checks.filter((check) => check.group === name)])
    .filter(([, own]) => own.length)
    .map(([name, own]) => group(name, own, form));
