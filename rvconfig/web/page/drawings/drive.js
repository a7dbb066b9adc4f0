// The motion, and the motor's dimensions.
import { area, arrow, axis, box, circle, guide, level, line, note, part, text, upright } from "./pen.js";

export const motion = () => [
  part("angle_deg", area("work", [70, 96], [156, 30], [276, 30], [350, 96]), text([214, 72], "angle of the move")),
  arrow([70, 96], [70, 8], "frame"), arrow([70, 96], [450, 96], "frame"), note([450, 88], "time", "end"),
  part("speed_rpm", guide([70, 30], [156, 30]), line("measure", [156, 30], [276, 30]), text([64, 26], "top", "end"), text([64, 40], "speed", "end")),
  part("one_way", note([380, 88], "rest")),
  level("accel_time_s", [70, 96], [156, 30], 118, "accelerate"),
  level("constant_time_s", [156, 96], [276, 30], 118, "constant speed"),
  level("decel_time_s", [276, 96], [350, 96], 118, "stop"),
  level("move_time_s", [70, 118], [350, 118], 144, "one move"),
  level("cycle_time_s", [70, 144], [410, 96], 170, "cycle"),
];

const BOLTS = [[-1, -1], [1, -1], [-1, 1], [1, 1]];

export const motor = () => [
  box(4, 56, 56, 72, "gear"), note([32, 84], "motor"), box(60, 40, 12, 104, "gear"),
  part("pilot_diameter_mm pilot_length_mm", box(72, 60, 14, 64)),
  part("shaft_step_length_mm", box(86, 77, 18, 30)),
  part("shaft_diameter_mm shaft_tolerance taper", box(104, 81, 92, 22, "work")),
  part("taper", axis([104, 81], [196, 87]), axis([104, 103], [196, 97])),
  part("keyed key_size", box(130, 76, 50, 7), text([155, 71], "key")),
  level("pilot_length_mm", [72, 40], [86, 60], 20, "pilot length", [92, 24], "start"),
  level("shaft_step_length_mm", [72, 44], [104, 77], 44, "step", [110, 48], "start"),
  level("shaft_effective_length_mm", [104, 107], [196, 103], 138, "effective length", [108, 131], "start"),
  level("shaft_length_mm", [72, 144], [196, 138], 166, "shaft length"),
  upright("shaft_diameter_mm shaft_tolerance", [196, 81], [196, 103], 208, "shaft Ø"),
  box(288, 40, 104, 104, "gear"),
  part("bolt_pcd_mm", circle(340, 92, 56, "axis")),
  part("pilot_diameter_mm", circle(340, 92, 32)), circle(340, 92, 11, "work"),
  part("bolt_size", BOLTS.map(([x, y]) => circle(340 + 39.6 * x, 92 + 39.6 * y, 5, "hole")), guide([384, 135], [400, 152]), text([403, 160], "bolt size", "start")),
  level("bolt_pcd_mm", [284, 92], [396, 92], 22, "bolt circle Ø"),
  upright("pilot_diameter_mm", [340, 60], [340, 124], 406, "pilot Ø"),
  note([340, 172], "from the front"),
];
