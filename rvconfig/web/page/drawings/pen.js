// The strokes that the drawings and plots are made of. A point is [x, y].

export function svg(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.flat(3).filter(Boolean));
  return node;
}

export const box = (x, y, width, height, style = "body") => svg("rect", { x, y, width, height, class: style });
export const circle = (cx, cy, r, style = "body") => svg("circle", { cx, cy, r, class: style });
export const oval = (cx, cy, rx, ry, style = "body") => svg("ellipse", { cx, cy, rx, ry, class: style });
export const line = (style, ...points) => svg("polyline", { points: points.join(" "), class: style });
export const area = (style, ...points) => svg("polygon", { points: points.join(" "), class: style });
export const guide = (...points) => line("guide", ...points);
export const axis = (...points) => line("axis", ...points);
export const text = ([x, y], words, anchor = "middle", style = "") => svg("text", { x, y, "text-anchor": anchor, class: style }, words);
export const note = (at, words, anchor) => text(at, words, anchor, "aside");

// What is marked while the field of one of `keys` has the focus.
export const part = (keys, ...strokes) => svg("g", { "data-keys": keys }, strokes);

function head(from, [x, y], size) {
  const back = Math.atan2(from[1] - y, from[0] - x);
  const wing = (turn) => [x + size * Math.cos(back + turn), y + size * Math.sin(back + turn)];
  return area("head", [x, y], wing(-0.38), wing(0.38));
}

export const arrow = (from, to, style = "force") => [line(style, from, to), head(from, to, style === "force" ? 10 : 6)];

const span = (from, to) => [arrow(from, to, "measure"), head(to, from, 6)];

// A level dimension at height y, between two points of the drawing.
export const level = (keys, [x1, y1], [x2, y2], y, words, at = [(x1 + x2) / 2, y - 5], anchor = "middle") =>
  part(keys, guide([x1, y1], [x1, y]), guide([x2, y2], [x2, y]), span([x1, y], [x2, y]), text(at, words, anchor));

// An upright dimension at x, named on the side away from the drawing.
export function upright(keys, [x1, y1], [x2, y2], x, words, at) {
  const isRight = x >= Math.max(x1, x2);
  return part(keys, guide([x1, y1], [x, y1]), guide([x2, y2], [x, y2]), span([x, y1], [x, y2]),
    at ? text(at, words) : text([x + (isRight ? 6 : -6), (y1 + y2) / 2 + 4], words, isRight ? "start" : "end"));
}

export const centerOfGravity = (x, y) => [
  circle(x, y, 6, "hole"),
  svg("path", { d: `M${x} ${y}h6a6 6 0 0 0 -6 -6zM${x} ${y}h-6a6 6 0 0 0 6 6z`, class: "solid" }),
];

// The gear from the side, with its output face at x and its axis at y.
export const gearFromSide = (x, y) => [box(x - 56, y - 36, 46, 72, "gear"), box(x - 10, y - 26, 10, 52, "gear"), note([x - 33, y - 8], "gear")];

export const gearFromFront = (x, y) => [circle(x, y, 26, "gear"), axis([x - 33, y], [x + 33, y]), axis([x, y - 33], [x, y + 33])];
