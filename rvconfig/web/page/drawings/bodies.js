// The shapes of a body.
import { arrow, axis, box, centerOfGravity, circle, gearFromFront, gearFromSide, level, line, note, oval as ellipse, part, svg, text, upright } from "./pen.js";

const MASS = "mass_kg count";

// Seen along the gear's axis with its center at (140, 84), and from the side.
const turning = ({ front, side = box(376, 54, 60, 60, "work") }, ...dimensions) => [
  gearFromFront(36, 84),
  part(`${MASS} inertia_kgm2 axis`, front, side),
  centerOfGravity(140, 84),
  level("offset_mm", [36, 117], [140, 90], 150, "from the axis"),
  gearFromSide(340, 84), box(340, 77, 36, 14, "gear"), axis([280, 84], [450, 84]), centerOfGravity(406, 84),
  level("distance_mm", [340, 110], [406, 90], 142, "from the output face", [373, 157]),
  note([110, 177], "from the front"), note([368, 177], "from the side"),
  ...dimensions,
];

export const cylinder = () => turning({ front: [circle(140, 84, 42, "work"), circle(140, 84, 20, "hole")] },
  level("diameter_mm", [98, 84], [182, 84], 28, "outer Ø"),
  upright("inner_diameter_mm", [140, 64], [140, 104], 196, "inner Ø"),
  level("length_mm", [376, 54], [436, 54], 38, "length"));

export const cylinder_across = () => turning(
  {
    front: [box(90, 58, 100, 52, "work"), axis([90, 70], [190, 70]), axis([90, 98], [190, 98])],
    side: [circle(406, 84, 30, "work"), circle(406, 84, 16, "hole")],
  },
  level("length_mm", [90, 58], [190, 58], 40, "length"),
  upright("inner_diameter_mm", [190, 70], [190, 98], 202, "inner Ø"),
  level("diameter_mm", [376, 84], [436, 84], 38, "outer Ø"));

export const block = () => turning({ front: box(96, 54, 88, 60, "work") },
  level("a_mm", [96, 54], [184, 54], 38, "length"),
  upright("b_mm", [184, 54], [184, 114], 198, "width"));

export const oval = () => turning({ front: ellipse(140, 84, 50, 30, "work") },
  level("c_mm", [90, 84], [190, 84], 38, "length"),
  upright("b_mm", [140, 54], [140, 114], 202, "width"));

export const known = () => turning({ front: svg("path", { d: "M100 70q10 -30 44 -18t42 22t-18 40t-44 0t-24 -44z", class: "work" }) },
  part("inertia_kgm2", text([150, 34], "inertia about its own center")));

export const conveyor = () => [
  part("belt_mass_kg", svg("rect", { x: 104, y: 74, width: 292, height: 64, rx: 32, class: "curve" }), text([250, 156], "belt")),
  part("rollers_mass_kg", circle(136, 106, 28), circle(364, 106, 28), text([364, 110], "rollers")),
  circle(136, 106, 15, "gear"), note([136, 156], "driven by the gear"),
  part(MASS, box(200, 32, 100, 40, "work"), text([250, 57], "goods")), arrow([310, 52], [356, 52], "frame"),
  upright("roller_diameter_mm", [136, 78], [136, 134], 84, "roller Ø"),
];

export const lead_screw = () => [
  gearFromSide(90, 100), box(90, 88, 340, 24),
  Array.from({ length: 11 }, (_, turn) => line("frame", [100 + 30 * turn, 112], [112 + 30 * turn, 88])),
  part(MASS, box(264, 44, 112, 78, "work"), text([320, 74], "moved mass")), arrow([386, 60], [430, 60], "frame"),
  level("lead_mm", [160, 112], [190, 112], 136, "lead: the travel in one turn", [175, 154]),
];

export const hoist = () => [
  part("drum_mass_kg", circle(130, 56, 38), box(350, 26, 80, 60), text([390, 46], "drum")),
  circle(130, 56, 14, "gear"), line("curve", [168, 56], [168, 120]), line("curve", [390, 86], [390, 120]),
  part(MASS, box(116, 120, 104, 36, "work"), text([168, 143], "hanging mass"), box(368, 120, 44, 36, "work")),
  upright("drum_diameter_mm", [130, 18], [130, 94], 74, "drum Ø"),
  gearFromSide(320, 56), box(320, 49, 30, 14, "gear"), axis([256, 56], [446, 56]),
  level("distance_mm", [320, 82], [390, 86], 104, "from the output face", [362, 119], "end"),
  note([130, 177], "from the front"), note([355, 177], "from the side"),
];
