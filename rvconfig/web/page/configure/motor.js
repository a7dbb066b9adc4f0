// "I have this motor": it asks only for the dimensions that still separate the choices.
import { controlAt, field, refreshFields, reveal } from "../application/fields.js";
import { problemList } from "../application/messages.js";
import { listedMotor, motorList } from "../application/motors.js";
import { known } from "../application/vocabulary.js";
import { byId, el, fill } from "../dom.js";
import { drawing } from "../drawings/figure.js";
import { decidingLine } from "../size/findings.js";
import { seriesOf } from "./step.js";

const FIRST = "motor.shaft_diameter_mm";
const MOST_SHOWN = 6; // A whole motor from Size would push the choices off the screen.

export class MotorForm {
  constructor(holder, motor, onChange) {
    Object.assign(this, { holder, motor, asked: el("div", { className: "fields" }), others: el("div", { className: "fields" }) });
    const changed = (path) => {
      if (!path || ["motor.maker", "motor.model"].includes(path)) refreshFields(holder);
      onChange();
    };
    fill(this.others, Object.entries(known.schemas.Motor.properties).map(([key, property]) =>
      field({ path: `motor.${key}`, property, values: motor, onChange: changed, listed: () => listedMotor(motor)?.[key] })));
    this.fold = el("details", { className: "more" }, el("summary", {}, "Other figures of the motor"), this.others);
    fill(holder, drawing(() => "motor", el("div", {}, el("div", { className: "fields" }, motorList(motor, changed)), this.asked, this.fold)));
    const given = Object.keys(motor).filter((key) => !(listedMotor(motor) && ["maker", "model"].includes(key)));
    this.askFor([FIRST, ...(given.length > MOST_SHOWN ? [] : given.map((key) => `motor.${key}`))]);
  }

  // A field that was asked for stays, and one that has the focus is not moved from under the keys.
  askFor(paths) {
    for (const path of paths) {
      const control = controlAt(this.others, path);
      if (control && control !== document.activeElement) this.asked.append(control.parentElement);
    }
  }

  show(step, problems) {
    const { deciding } = step;
    if (seriesOf(step)) this.askFor(deciding.map(({ key }) => key));
    const status = () => {
      if (!Object.keys(this.motor).length) return "Start with its shaft. You are then asked only for what still decides a part.";
      if (!seriesOf(step)) return step.fields.length > 0 && "Now choose a series.";
      return decidingLine(deciding, this) || "No further dimension would narrow the choice.";
    };
    fill(byId("motor-error"), problemList(this, problems));
    fill(byId("motor-status"), !problems.length && status());
  }

  focus() {
    controlAt(this.holder, FIRST).focus();
  }

  has(path) {
    return Boolean(controlAt(this.holder, path));
  }

  isGiven(path) {
    return path.replace("motor.", "") in this.motor;
  }

  leadTo(path) {
    reveal(controlAt(this.holder, path));
  }
}
