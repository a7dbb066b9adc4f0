// The fields of one table of an application, in groups beside their drawings.
import { el, fill } from "../dom.js";
import { drawing } from "../drawings/figure.js";
import { field } from "./fields.js";
import { GROUPS, SHAPES } from "./layout.js";
import { choiceWords, itemName, labelOf, resolved } from "./vocabulary.js";

const ITEMS_AT_ONCE = 30;
const setAside = new WeakMap();

// What another kind or shape does not take is kept aside, and comes back with a kind that does.
export function keepOnly(values, keys) {
  const all = { ...setAside.get(values), ...values };
  for (const key of Object.keys(values)) delete values[key];
  const entries = Object.entries(all);
  Object.assign(values, Object.fromEntries(entries.filter(([key]) => keys.includes(key))));
  setAside.set(values, Object.fromEntries(entries.filter(([key]) => !keys.includes(key))));
}

export const variantOf = (schema, name) => resolved({ $ref: schema.discriminator.mapping[name] });

export const variantList = (path, names, current, choose, words = choiceWords) =>
  el("label", { className: "variant" }, el("span", {}, labelOf(path)),
    el("select", { name: path, onchange: ({ target }) => choose(target.value) },
      names.map((name) => el("option", { value: name, selected: name === current }, words(name)))));

// A group with no drawing goes with the drawing before it.
export function table({ schema, values, path, onChange, layout, without = [], listed }) {
  const groups = GROUPS[layout] ?? [{}];
  const named = groups.flatMap((group) => group.keys ?? []);
  const isLast = (key) => groups.at(-1).last?.includes(key) ?? false;
  const rest = Object.keys(schema.properties).filter((key) => !named.includes(key)).sort((a, b) => isLast(a) - isLast(b));
  const control = (key) => {
    const [property, place] = [schema.properties[key], `${path}.${key}`];
    if (property.type === "array") return items(resolved(property.items), (values[key] ??= [{}]), place, onChange);
    return field({ path: place, property, values, onChange, isRequired: schema.required?.includes(key), listed: listed && (() => listed(key)) });
  };
  const holder = el("div");
  let target = holder;
  for (const group of groups) {
    const keys = [...(group.keys ?? []), ...(group === groups.at(-1) ? rest : [])].filter((key) => !without.includes(key));
    const grid = el("div", { className: "fields" }, keys.map(control));
    const isGiven = keys.some((key) => key in values);
    const fold = group.fold && el("details", { className: "more", open: isGiven }, el("summary", {}, group.fold));
    const content = [group.title && el("h3", {}, group.title), grid].filter(Boolean);
    if (group.drawing) {
      const name = () => (typeof group.drawing === "string" ? group.drawing : group.drawing(values));
      const drawn = drawing(name, (target = el("div", {}, content)));
      fold?.append(drawn);
      holder.append(fold || drawn);
    } else {
      fold?.append(...content);
      target.append(...(fold ? [fold] : content));
    }
  }
  return holder;
}

function body(schema, values, path, onChange, remove) {
  const holder = el("div");
  const draw = () => {
    const shape = variantOf(schema, (values.shape ??= SHAPES[0]));
    keepOnly(values, Object.keys(shape.properties));
    fill(holder, table({ schema: shape, values, path, onChange, layout: values.shape, without: ["shape"] }));
  };
  draw();
  const choose = (shape) => {
    values.shape = shape;
    draw();
    onChange();
  };
  const shapes = [...new Set([...SHAPES, ...Object.keys(schema.discriminator.mapping)])];
  return [el("div", { className: "item-head" }, variantList(`${path}.shape`, shapes, values.shape, choose), remove), holder];
}

// A measured duty cycle has thousands of phases, so a long list is drawn in parts.
function items(schema, list, path, onChange) {
  const key = path.split(".").pop();
  const holder = el("div", { className: `whole items ${key}` });
  let shown = ITEMS_AT_ONCE;
  const button = (text, edit, properties) => el("button", { type: "button", className: "slight", onclick: edit, ...properties }, text);
  const showUpTo = (index) => {
    shown = Math.max(shown, index + 1);
    draw();
    (holder.children[index]?.querySelector("input, select") ?? holder.querySelector(".add")).focus();
  };
  const change = (edit, index) => () => {
    edit();
    showUpTo(index);
    onChange();
  };
  const item = (values, index) => {
    const [name, place] = [itemName(key, index), `${path}.${index}`];
    const remove = button("Remove", change(() => list.splice(index, 1), index), { ariaLabel: `Remove ${name.toLowerCase()}` });
    return el("fieldset", { name: place, tabIndex: -1 }, el("legend", {}, name),
      schema.discriminator ? body(schema, values, place, onChange, remove) : [table({ schema, values, path: place, onChange }), remove]);
  };
  const draw = () => fill(holder, list.slice(0, shown).map(item),
    el("div", { className: "bar" },
      list.length > shown && button(`Show more of the ${list.length.toLocaleString("en")}`, () => showUpTo(Math.min(list.length, shown + ITEMS_AT_ONCE) - 1)),
      button(`Add a ${key === "bodies" ? "body" : "phase"}`, change(() => list.push({}), list.length), { name: path, className: "slight add" })));
  draw();
  return Object.assign(holder, { showUpTo });
}
