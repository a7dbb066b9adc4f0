// The application's form, built from the API's own schema so that it has every key.
import { controlAt, refreshFields, reveal } from "./application/fields.js";
import { KINDS, SECTIONS, TIMES_OF_A_MOVE } from "./application/layout.js";
import { listedMotor, motorList } from "./application/motors.js";
import { keepOnly, table, variantList, variantOf } from "./application/tables.js";
import { choiceWords, known, labelOf, resolved } from "./application/vocabulary.js";
import { el, fill } from "./dom.js";

const NO_LOAD = "none";

const isBlank = (value) => typeof value === "object" &&
  Object.entries(value).every(([key, inner]) => ["kind", "shape"].includes(key) || isBlank(inner));

export class ApplicationForm {
  constructor(holder, onChange) {
    Object.assign(this, { holder, onChange, tables: known.schemas.Application.properties });
  }

  render(values) {
    this.values = values;
    const kind = values.load?.kind ?? (isBlank(values.motor ?? {}) ? KINDS[0] : NO_LOAD);
    const names = [...new Set([...Object.keys(SECTIONS), ...Object.keys(this.tables)])].filter((name) => name !== "format");
    this.sections = Object.fromEntries(names.map((name) => [name, this.section(name)]));
    fill(this.holder, Object.values(this.sections).map(({ node }) => node));
    const kinds = [...new Set([...KINDS, ...Object.keys(this.tables.load.discriminator.mapping), NO_LOAD])];
    const choose = (chosen) => {
      this.drawLoad(chosen);
      this.onChange();
    };
    const words = (name) => (name === NO_LOAD ? "No load: only fit a motor" : choiceWords(name));
    this.sections.load.content.before(variantList("load.kind", kinds, kind, choose, words));
    for (const name of names) if (!["load", "motion", "motor"].includes(name)) this.draw(name);
    this.drawLoad(kind);
    this.drawMotor();
  }

  section(name) {
    const { isOpen, hint } = SECTIONS[name] ?? {};
    const content = el("div");
    const isGiven = !isBlank((this.values[name] ??= {}));
    const node = el("details", { className: "card", open: Boolean(isOpen) || isGiven },
      el("summary", {}, labelOf(name), !["load", "motion", "motor"].includes(name) && el("span", { className: "quiet" }, " optional")),
      hint && el("small", {}, hint),
      content);
    return { node, content };
  }

  draw(name, more) {
    const parts = { schema: resolved(this.tables[name]), values: this.values[name], path: name, onChange: this.onChange, layout: name };
    fill(this.sections[name].content, table({ ...parts, ...more }));
  }

  // A field that has a value is never hidden, since the value counts.
  drawLoad(kind) {
    const { load, motion } = this.values;
    const schema = kind === NO_LOAD ? { properties: {} } : variantOf(this.tables.load, kind);
    keepOnly(Object.assign(load, { kind }), Object.keys(schema.properties));
    this.draw("load", { schema, layout: kind, without: ["kind"] });
    this.draw("motion", kind === "duty_cycle" && { layout: "motion_in_phases", without: TIMES_OF_A_MOVE.filter((key) => !(key in motion)) });
    for (const [name, { node }] of Object.entries(this.sections)) {
      if (name === "mounting" && isBlank(this.values[name])) node.open = kind !== NO_LOAD;
      node.hidden = kind === NO_LOAD && Boolean(SECTIONS[name]?.needsLoad) && isBlank(this.values[name]);
    }
  }

  drawMotor() {
    const [{ motor }, { content }] = [this.values, this.sections.motor];
    const onChange = (path) => {
      if (!path || ["motor.maker", "motor.model"].includes(path)) refreshFields(content);
      this.onChange();
    };
    this.draw("motor", { onChange, listed: (key) => listedMotor(motor)?.[key] });
    content.prepend(el("div", { className: "fields" }, motorList(motor, onChange)));
  }

  // Tables with nothing filled in are left out; but a blank load is asked for, unless a motor stands alone.
  document() {
    const given = Object.entries(this.values).filter(([name, values]) => name in this.sections && !isBlank(values));
    const isMotorAlone = given.some(([name]) => name === "motor") && !given.some(([name]) => name === "motion");
    const { load } = this.values;
    return structuredClone({ ...(load.kind && !isMotorAlone && { load }), ...Object.fromEntries(given) });
  }

  // The field, or the heading of the table or the list's item, that a path names.
  find(path) {
    const [, list, index] = path.match(/^load\.(\w+)\.(\d+)/) ?? [];
    if (list && !controlAt(this.holder, `load.${list}.${index}`) && this.values.load[list]?.[index]) {
      return { unfold: () => this.holder.querySelector(".items").showUpTo(Number(index)) };
    }
    return controlAt(this.holder, path) ?? (Object.hasOwn(this.sections, path) ? this.sections[path].node.firstChild : null);
  }

  isBlank() {
    return Object.keys(this.sections).every((name) => isBlank(this.values[name]));
  }

  isGiven(path) {
    return path.split(".").reduce((values, key) => values?.[key], this.values) !== undefined;
  }

  has(path) {
    return Boolean(this.find(path));
  }

  leadTo(path) {
    this.find(path)?.unfold?.();
    const control = this.find(path);
    if (!control) return;
    control.closest("details.card").hidden = false;
    reveal(control);
  }
}
