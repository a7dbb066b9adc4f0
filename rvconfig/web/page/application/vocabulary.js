// What the server knows of an application: its keys, their labels and units, and the company's motors.
// A path names a field as the form does, counting from 0: "load.bodies.1.mass_kg".
import { ask } from "../api.js";

const CHOICES = {
  true: "yes",
  false: "no",
  turntable: "Turntable with workpieces",
  offset_mass: "Mass off a horizontal shaft (arm, tilting axis)",
  bodies: "Built from bodies (also conveyor, screw, hoist)",
  torques: "Torques already known",
  duty_cycle: "Duty cycle, phase by phase",
  cylinder: "Cylinder, disk or ring",
  block: "Block",
  oval: "Oval",
  known: "Any body of known inertia",
  conveyor: "Conveyor",
  lead_screw: "Lead screw",
  hoist: "Hoist",
  along: "along the gear's axis",
  across: "across the gear's axis",
  horizontal: "shaft horizontal",
  shaft_up: "output shaft up",
  shaft_down: "output shaft down",
  ceiling: "hung from a ceiling",
  side: "at the side",
};

export const known = { schemas: {}, labels: {}, inchUnits: {}, motors: [] };

let loading;
export function loadVocabulary() {
  loading ??= Promise.all([ask("openapi.json"), ask("application/labels"), ask("motors")]).then(
    ([api, { labels, inch_units: inchUnits }, { motors }]) => Object.assign(known, { schemas: api.components.schemas, labels, inchUnits, motors }),
    (error) => {
      loading = undefined; // The next click tries again.
      throw error;
    });
  return loading;
}

export function resolved(schema) {
  const inner = schema.anyOf?.find((choice) => choice.type !== "null") ?? schema;
  return inner.$ref ? known.schemas[inner.$ref.split("/").pop()] : inner;
}

// The server's keys count from 1: "load.bodies[2].mass_kg".
export const pathOf = (key) => key.replace(/\[(\d+)\]/g, (_, number) => `.${number - 1}`);

const entryOf = (path) => {
  const key = path.replace(/\.\d+/g, "");
  return Object.hasOwn(known.labels, key) ? known.labels[key] : undefined;
};

export const hasLabel = (path) => Boolean(entryOf(path));
export const labelOf = (path) => entryOf(path)?.label ?? path;
export const unitOf = (path) => entryOf(path)?.unit ?? "";
export const isChoice = (value) => Object.hasOwn(CHOICES, value);
export const choiceWords = (value) => (isChoice(value) ? CHOICES[value] : String(value).replaceAll("_", " "));

export const itemName = (list, index) => `${list === "bodies" ? "Body" : "Phase"} ${Number(index) + 1}`;

// The label, and in a list also whose it is.
export function placeOf(path) {
  const [, list, index, key] = path.match(/\.(\w+)\.(\d+)(\..+)?$/) ?? [];
  if (!list) return labelOf(path);
  return key ? `${labelOf(path)} (${itemName(list, index).toLowerCase()})` : itemName(list, index);
}
