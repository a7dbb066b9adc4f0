// The duty cycle as two small plots over one time axis.
import { figure } from "./dom.js";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [320, 130, 48, 26, 22, 20];

function svg(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

function panel(title, points, offset) {
  const values = points.map(([, value]) => value);
  const [low, high, end] = [Math.min(0, ...values), Math.max(0, ...values), points.at(-1)[0]];
  const x = (time) => LEFT + (time / end) * (WIDTH - LEFT - RIGHT);
  const y = (value) => TOP + ((high - value) / (high - low)) * (HEIGHT - TOP - BOTTOM);
  const text = (left, top, anchor, content) => svg("text", { x: left, y: top, "text-anchor": anchor }, content);
  return svg("g", { transform: `translate(${offset})` },
    text(LEFT, 13, "start", title),
    svg("line", { x1: LEFT, x2: LEFT, y1: y(low), y2: y(high) }),
    svg("line", { x1: LEFT, x2: x(end), y1: y(0), y2: y(0) }),
    ...[...new Set([low, 0, high])].map((value) => text(LEFT - 5, y(value) + 4, "end", figure(value))),
    text(x(end), HEIGHT - 4, "middle", `${figure(end)} s`),
    svg("polyline", { points: points.map(([time, value]) => `${x(time)},${y(value)}`).join(" ") }));
}

export function dutyCyclePlot({ phases }) {
  const [torques, speeds] = [[], []];
  let time = 0;
  for (const phase of phases) {
    torques.push([time, phase.torque_nm], [time + phase.time_s, phase.torque_nm]);
    speeds.push([time, phase.start_speed_rpm], [time + phase.time_s, phase.end_speed_rpm]);
    time += phase.time_s;
  }
  return svg("svg", { class: "plot", viewBox: `0 0 ${2 * WIDTH} ${HEIGHT}`, role: "img", "aria-label": "Torque and speed over the duty cycle" },
    panel("Torque (Nm)", torques, 0), panel("Speed (rpm)", speeds, WIDTH));
}
