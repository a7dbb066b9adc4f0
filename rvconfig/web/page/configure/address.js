// The address holds the choices and the motor: #configure?model=RDS-040E&motor.shaft_diameter_mm=19
// An application from Size is too long for it; `sized=yes` stands for the one that this browser keeps.
import { known, resolved } from "../application/vocabulary.js";

const MOTOR = "motor.";

export function addressOf({ fields, motor, isSized }) {
  const motorKeys = Object.entries(motor).map(([key, value]) => [MOTOR + key, value]);
  const query = new URLSearchParams([...Object.entries(fields), ...motorKeys, ...(isSized ? [["sized", "yes"]] : [])]).toString();
  return `#configure${query && "?"}${query}`;
}

// The motor's values are still text.
export function stateOf(query) {
  const entries = [...query].filter(([key]) => key !== "sized");
  return {
    fields: Object.fromEntries(entries.filter(([key]) => !key.startsWith(MOTOR))),
    motor: Object.fromEntries(entries.filter(([key]) => key.startsWith(MOTOR)).map(([key, value]) => [key.slice(MOTOR.length), value])),
    isSized: query.has("sized"),
  };
}

export function restoreTypes(motor) {
  for (const [key, text] of Object.entries(motor)) {
    const { type } = resolved(known.schemas.Motor.properties[key] ?? { type: "string" });
    if (type === "boolean" && ["true", "false"].includes(text)) motor[key] = text === "true";
    else if (type !== "string" && typeof text === "string" && /^[\d.e+-]+$/.test(text) && Number.isFinite(Number(text))) motor[key] = Number(text);
  }
}
