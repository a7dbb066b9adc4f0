// A sizing's duty cycle over time, and its working point in the moment-thrust diagram.
import { amount, digits, shownUnit, toShown } from "./application/units.js";
import { area, circle, guide, line, svg, text } from "./drawings/pen.js";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [250, 160, 52, 22, 26, 34];

const scale = (low, high, from, to) => (value) => from + ((value - low) / (high - low || 1)) * (to - from);
function tick(value, unit) {
  const shown = toShown(value, unit);
  return Math.abs(shown) < 1e4 ? digits(shown) : shown.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 3 });
}

const plot = (kind, label, ...strokes) =>
  svg("svg", { class: `plot ${kind}`, viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": label }, strokes);

function overTime(name, unit, points) {
  const values = points.map(([, value]) => value);
  const [low, high, end] = [Math.min(0, ...values), Math.max(0, ...values), points.at(-1)[0]];
  const [x, y] = [scale(0, end, LEFT, WIDTH - RIGHT), scale(low, high, HEIGHT - BOTTOM, TOP)];
  const ticks = [0, ...[low, high].filter((value) => Math.abs(y(value) - y(0)) > 12)];
  return plot("cycle", `${name} over the duty cycle`,
    text([4, 14], `${name} (${shownUnit(unit)})`, "start", "title"),
    line("frame", [LEFT, y(low)], [LEFT, y(high)]),
    line("frame", [LEFT, y(0)], [x(end), y(0)]),
    ticks.map((value) => text([LEFT - 5, y(value) + 4], tick(value, unit), "end")),
    text([x(end), HEIGHT - BOTTOM + 15], amount(end, "s")),
    line("curve", ...points.map(([time, value]) => [x(time), y(value)])));
}

export function dutyCyclePlots({ phases }) {
  const [torques, speeds] = [[], []];
  let time = 0;
  for (const phase of phases) {
    torques.push([time, phase.torque_nm], [time + phase.time_s, phase.torque_nm]);
    speeds.push([time, phase.start_speed_rpm], [time + phase.time_s, phase.end_speed_rpm]);
    time += phase.time_s;
  }
  return [overTime("Torque", "Nm", torques), overTime("Speed", "rpm", speeds)];
}

export function momentThrustPlot({ diagram, working_point: point }) {
  const most = (points, key) => Math.max(...points.map((corner) => corner[key]));
  const all = point ? [...diagram, point] : diagram;
  const x = scale(0, most(all, "thrust_n"), LEFT, WIDTH - RIGHT);
  const y = scale(0, most(all, "moment_nm"), HEIGHT - BOTTOM, TOP);
  const at = (corner) => [x(corner.thrust_n), y(corner.moment_nm)];
  const [thrust, moment] = [most(diagram, "thrust_n"), most(diagram, "moment_nm")];
  const told = point ? `working point at ${amount(point.thrust_n, "N")} and ${amount(point.moment_nm, "Nm")}` : "no working point";
  const marked = ([left, top]) => {
    const isRight = left > WIDTH / 2;
    return [
      guide([LEFT, top], [left, top], [left, y(0)]),
      circle(left, top, 5, "working-point"),
      text([left + (isRight ? -8 : 8), top + (top < HEIGHT / 2 ? 17 : -8)], `${amount(point.thrust_n, "N")}, ${amount(point.moment_nm, "Nm")}`, isRight ? "end" : "start", "title"),
    ];
  };
  return plot("diagram", `Moment-thrust diagram, ${told}`,
    text([4, 14], `Allowed moment (${shownUnit("Nm")})`, "start", "title"),
    area("allowed", [LEFT, y(0)], ...diagram.map(at)),
    line("frame", [LEFT, TOP], [LEFT, y(0)], [WIDTH - RIGHT, y(0)]),
    [0, moment].map((value) => text([LEFT - 5, y(value) + 4], tick(value, "Nm"), "end")),
    text([x(thrust), y(0) + 17], tick(thrust, "N")),
    text([(LEFT + WIDTH - RIGHT) / 2, HEIGHT - 4], `Thrust (${shownUnit("N")})`, "middle", "title"),
    point && marked(at(point)));
}
