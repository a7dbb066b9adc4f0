// The kinds of load, and the forces on the gear.
import { area, arrow, axis, box, centerOfGravity, circle, gearFromFront, gearFromSide, level, line, note, part, svg, text, upright } from "./pen.js";

export const turntable = () => [
  part("disk_mass_kg", circle(90, 96, 66), box(262, 76, 180, 10)),
  part("work_pcd_mm", circle(90, 96, 46, "axis")),
  part("work_mass_kg work_count",
    [0, 120, 240].map((turn) => svg("g", { transform: `rotate(${turn} 90 96)` }, box(70, 40, 40, 20, "work"))),
    box(274, 54, 30, 22, "work"), box(400, 54, 30, 22, "work")),
  level("work_a_mm", [70, 40], [110, 40], 20, "length"),
  upright("work_b_mm", [110, 40], [110, 60], 160, "width"),
  axis([90, 84], [90, 108]),
  part("offset_mm", centerOfGravity(120, 90)),
  level("offset_mm", [90, 90], [114, 90], 90, "offset", [104, 80]),
  part("weight_on_gear friction_factor", box(320, 86, 64, 34, "gear"), note([352, 108], "gear")),
  level("work_pcd_mm", [289, 54], [415, 54], 34, "circle of workpieces Ø"),
  level("bearing_diameter_mm", [320, 120], [384, 120], 126, "bearing Ø", [352, 142]),
  level("disk_diameter_mm", [262, 86], [442, 86], 162, "table Ø"),
  note([90, 177], "from above"), note([352, 177], "from the side"),
];

export const offset_mass = () => [
  box(44, 72, 70, 16, "gear"), gearFromFront(44, 80),
  part("mass_kg", box(104, 50, 80, 60, "work"), box(376, 50, 60, 60, "work")),
  centerOfGravity(144, 80),
  level("a_mm", [104, 50], [184, 50], 34, "length"),
  upright("b_mm", [184, 50], [184, 110], 198, "width"),
  level("offset_mm", [44, 113], [144, 86], 142, "from the axis"),
  part("weight_on_gear", gearFromSide(336, 80), box(336, 72, 40, 16, "gear")),
  axis([272, 80], [448, 80]), centerOfGravity(406, 80),
  level("distance_mm", [336, 106], [406, 86], 142, "from the output face", [371, 157]),
  note([110, 177], "from the front"), note([365, 177], "from the side"),
];

export const center_of_gravity = () => [
  part("weight_on_gear", gearFromSide(130, 108)),
  part("mass_kg inertia_kgm2", area("work", [130, 90], [180, 90], [180, 30], [300, 30], [300, 126], [130, 126]), text([272, 50], "load")),
  axis([56, 108], [400, 108]), note([404, 112], "axis", "start"),
  centerOfGravity(236, 66),
  upright("offset_mm", [242, 66], [300, 108], 322, "from the axis"),
  level("distance_mm", [130, 134], [236, 72], 152, "from the output face", [183, 168]),
];

const axes = (title, zero) => [
  arrow([50, 160], [50, 14], "frame"), arrow([50, zero], [446, zero], "frame"), note([57, 18], title, "start"), note([446, zero + 16], "time", "end"),
];
const step = (keys, from, to, height, words) =>
  part(keys, box(from, Math.min(height, 110), to - from, Math.abs(110 - height), "work"), text([(from + to) / 2, height > 110 ? height + 15 : height - 6], words));

export const torques = () => [
  step("start_torque_nm", 50, 120, 44, "to start"),
  step("constant_torque_nm", 120, 250, 86, "at constant speed"),
  step("stop_torque_nm", 250, 320, 150, "to stop"),
  step("holding_torque_nm", 320, 420, 98, "to hold, at rest"),
  axes("torque at the output", 110),
];

export const duty_cycle = () => [
  box(50, 60, 70, 50), box(250, 110, 70, 30),
  part("name", text([85, 126], "phase 1"), text([285, 156], "phase 3")),
  part("torque_nm", box(120, 80, 130, 30, "work"), text([185, 100], "torque")),
  step("holding_torque_nm", 320, 420, 100, "to hold, at rest"),
  line("curve", [50, 110], [120, 44], [250, 44], [320, 110]),
  part("speed_rpm", line("measure", [120, 44], [250, 44]), text([185, 38], "mean speed of phase 2")),
  level("time_s", [120, 110], [250, 110], 150, "time of phase 2"),
  axes("torque and speed at the output", 110), note([446, 177], "A negative speed turns the other way.", "end"),
];

export const external_load = () => [
  gearFromSide(110, 96), box(110, 82, 170, 28), box(280, 46, 10, 104),
  axis([36, 96], [400, 96]), note([404, 100], "axis", "start"),
  part("radial_n", arrow([244, 14], [244, 82]), text([252, 24], "radial load", "start")),
  level("radial_distance_mm", [110, 70], [244, 50], 50, "from the output face", [172, 43]),
  part("thrust_n", arrow([390, 140], [290, 140]), text([396, 144], "thrust", "start")),
  upright("thrust_offset_mm", [320, 96], [320, 140], 320, "from the axis"),
  part("moment_nm", svg("path", { d: "M212 124a28 22 0 0 1 -52 10", class: "force" }), arrow([161, 136], [156, 124]), text([186, 166], "moment")),
];

export const pulley = () => [
  box(40, 44, 110, 92, "gear"), note([95, 74], "gear"), box(150, 81, 130, 18), box(226, 50, 30, 80, "work"),
  axis([28, 90], [296, 90]),
  level("distance_mm", [150, 44], [241, 50], 28, "along the input shaft", [195, 20]),
  upright("pitch_diameter_mm", [256, 50], [256, 130], 316, "pitch Ø"),
  part("radial_n", arrow([241, 130], [241, 174]), text([250, 164], "belt pull", "start")),
];
