// The application's form, built from the API's own schema so that it has every key.
import { capitalized, el, fill } from "./dom.js";

const TABLES = ["load", "motion", "service", "motor", "emergency_stop", "external_load", "mounting", "environment", "limits", "pulley", "machine"];
const ALWAYS_OPEN = 4;
const UNITS = {
  kg: "kg", mm: "mm", nm: "Nm", n: "N", s: "s", h: "h", rpm: "rpm", deg: "°", c: "°C", pct: "%", m: "m", kw: "kW", arcmin: "arcmin", kgm2: "kg·m²",
};
const WORDS = {
  accel_time: "acceleration time", decel_time: "deceleration time", constant_time: "constant-speed time",
  work_mass: "mass per workpiece", work_count: "number of workpieces", work_a: "workpiece side a", work_b: "workpiece side b",
  work_pcd: "workpiece circle Ø", bolt_pcd: "bolt circle Ø", a: "side a", b: "side b", c: "side c",
  per_year: "stops per year", one_way: "always turns one way", taper: "taper shaft", keyed: "shaft has a key",
  stage_ratio: "own gear or belt ratio", torques: "known torques", offset_mass: "offset mass on a horizontal shaft",
  radial: "radial load", known: "known inertia", true: "yes", false: "no",
};
const HINTS = {
  motion: "Give the angle and the move time, or the three times and the speed.",
  external_load: "Besides the weight of a turntable or an offset mass. Distances are from the output face and the axis.",
  pulley: "For RDP only.",
};
const MOTION_ORDER = ["angle_deg", "move_time_s", "speed_rpm", "cycle_time_s"];
const EXAMPLES = { shaft_tolerance: "such as h6", bolt_size: "such as M8" };

const words = (name) => WORDS[name] ?? String(name).replaceAll("_", " ");

export function labelOf(key) {
  const [, name, unit] = key.match(/^(.*)_([a-z0-9]+)$/) ?? [];
  return capitalized(UNITS[unit] ? `${words(name)} (${UNITS[unit]})` : words(key));
}

// A decimal comma is fine, but 1,200 could be either: that goes as text, and the server refuses it.
function asNumber(text) {
  const number = /^-?\d+,\d{3}$/.test(text) ? NaN : Number(text.replace(",", "."));
  return Number.isFinite(number) ? number : text;
}

export class ApplicationForm {
  constructor(holder, schemas, onChange) {
    Object.assign(this, { holder, schemas, onChange });
  }

  render(values) {
    this.values = values;
    const { properties } = this.schemas.Application;
    fill(this.holder, TABLES.map((name, position) => {
      const table = (values[name] ??= {});
      return el("details", { className: "card", open: position < ALWAYS_OPEN || Object.keys(table).length > 0 },
        el("summary", {}, labelOf(name), position > 1 && el("span", { className: "quiet" }, " optional")),
        HINTS[name] && el("small", {}, HINTS[name]),
        this.table(properties[name], table, name));
    }));
  }

  // Tables with nothing filled in are left out.
  document() {
    return Object.fromEntries(Object.entries(this.values).filter(([, table]) => Object.keys(table).length));
  }

  resolve(schema) {
    const inner = schema.anyOf?.find((choice) => choice.type !== "null") ?? schema;
    return inner.$ref ? this.schemas[inner.$ref.split("/").pop()] : inner;
  }

  table(reference, values, path) {
    const grid = el("div", { className: "grid" });
    const schema = this.resolve(reference);
    const { propertyName: tag, mapping } = schema.discriminator ?? {};
    const draw = () => {
      if (tag) values[tag] ??= "turntable" in mapping ? "turntable" : "cylinder";
      const { properties, required = [] } = tag ? this.resolve({ $ref: mapping[values[tag]] }) : schema;
      const keys = new Set([...(path === "motion" ? MOTION_ORDER : []), ...Object.keys(properties)]);
      keys.delete(tag);
      for (const key of Object.keys(values)) if (key !== tag && !keys.has(key)) delete values[key];
      const redraw = () => {
        draw();
        grid.querySelector("select").focus();
      };
      fill(grid,
        tag && el("label", { className: "whole" }, labelOf(tag), this.select(Object.keys(mapping), values, tag, path, redraw)),
        [...keys].map((key) => this.field(properties[key], values, key, path, required.includes(key))));
    };
    draw();
    return grid;
  }

  field(property, values, key, path, isRequired) {
    const schema = this.resolve(property);
    if (schema.type === "array") return this.list(schema.items, (values[key] ??= [{}]), `${path}.${key}`, key);
    const choices = schema.type === "boolean" ? [true, false] : schema.enum;
    const control = choices ? this.select(["", ...choices], values, key, path) : el("input", {
      name: `${path}.${key}`,
      value: typeof values[key] === "number" ? Number(values[key].toPrecision(8)) : (values[key] ?? ""),
      placeholder: EXAMPLES[key] ?? (property.default || ""),
      oninput: ({ target }) => {
        const text = target.value.trim();
        this.set(values, key, schema.type === "string" || !text ? text : asNumber(text));
      },
    });
    return el("label", {}, labelOf(key), isRequired && " *", control);
  }

  select(choices, values, key, path, then) {
    const options = choices.map((choice) => el("option", { value: choice, selected: choice === values[key] }, words(choice)));
    const onchange = ({ target }) => {
      this.set(values, key, choices[target.selectedIndex]);
      then?.();
    };
    return el("select", { name: `${path}.${key}`, onchange }, options);
  }

  list(schema, items, path, key) {
    const holder = el("div", { className: "whole" });
    const noun = key === "bodies" ? "body" : "phase";
    const button = (text, edit) => el("button", {
      type: "button",
      onclick: () => {
        edit();
        draw();
        holder.lastChild.focus();
        this.onChange();
      },
    }, text);
    const draw = () => fill(holder,
      items.map((item, index) => el("div", { className: "card" },
        this.table(schema, item, `${path}.${index}`),
        button(`Remove ${noun} ${index + 1}`, () => items.splice(index, 1)))),
      button(`Add a ${noun}`, () => items.push({})));
    draw();
    return holder;
  }

  set(values, key, value) {
    if (value === "") delete values[key];
    else values[key] = value;
    this.onChange();
  }

  // Marks the fields that the server refused, and says so in the form's own words.
  explain(problems) {
    for (const input of this.holder.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
    return problems.map(({ field, message }) => {
      const path = field.split(".").slice(1);
      const input = this.holder.querySelector(`[name="${CSS.escape(path.join("."))}"]`);
      input?.setAttribute("aria-invalid", "true");
      if (input) input.closest("details").open = true;
      const place = path.map((step) => (/^\d+$/.test(step) ? Number(step) + 1 : labelOf(step))).join(" › ");
      const text = message.replace(/\b[a-z]+(_[a-z0-9]+)+\b/g, (key) => `“${labelOf(key)}”`);
      return place ? `${place}: ${text}` : capitalized(text);
    }).join("\n");
  }
}
