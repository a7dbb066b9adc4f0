// The company's own motors, by model.
import { el } from "../dom.js";
import { known } from "./vocabulary.js";

const STAGE_KEYS = ["stage_ratio", "input_gear_teeth"];

export const motorName = (motor) => `${motor.maker ?? ""} ${motor.model ?? ""}`.trim();

// Only to show the row's figures. The server looks the name up itself.
export function listedMotor({ maker = "", model = "" }) {
  const key = (name) => name.toLowerCase().replace(/[^\p{L}\p{N}.+]/gu, "");
  const found = known.motors.filter((row) =>
    [key(row.model), key(motorName(row))].includes(key(model)) && (!maker || !row.maker || key(maker) === key(row.maker)));
  return found.length === 1 ? found[0] : undefined;
}

// Choosing a motor replaces all that was given of the last one, but not the machine's own stage.
export function motorList(motor, onChange) {
  if (!known.motors.length) return null;
  const select = el("select", { name: "listed-motor" },
    el("option", { value: "" }, "Another motor: I give its figures"), known.motors.map((row) => el("option", {}, motorName(row))));
  select.onchange = () => {
    const row = known.motors[select.selectedIndex - 1];
    for (const key of row ? Object.keys(motor) : ["maker", "model"]) if (!STAGE_KEYS.includes(key)) delete motor[key];
    if (row) Object.assign(motor, row.maker && { maker: row.maker }, { model: row.model });
    onChange();
  };
  const refresh = () => (select.selectedIndex = known.motors.indexOf(listedMotor(motor)) + 1);
  refresh();
  return el("label", { className: "field whole", refresh }, el("span", {}, "Motor from your company's list"), select);
}
