// The Configure view: it keeps the choices and the motor, and asks the server after each change.
import { runner } from "./api.js";
import { unreadable } from "./application/fields.js";
import { loadVocabulary } from "./application/vocabulary.js";
import { addressOf, restoreTypes, stateOf } from "./configure/address.js";
import { foldAsUsual, showChoices } from "./configure/choices.js";
import { MotorForm } from "./configure/motor.js";
import { askForStep } from "./configure/step.js";
import { showSummary, showWhatWent, stillToChoose } from "./configure/summary.js";
import { dropTyped, isTypedInDoubt, onTyped, takeTyped, typedIsRead } from "./configure/typed.js";
import { byId, fill, recall, remember } from "./dom.js";
import { addLines } from "./order.js";
import { pointerIsUp } from "./pointer.js";
import { isOrderable } from "./results.js";

const MOTOR_PAUSE_MS = 300;
const run = runner("configure-error");
let state = { fields: {}, motor: {}, isSized: false };
let motorForm = null;
let latest = null; // Null from each change until the server has answered it.
let changed = null; // The field chosen last, which wins a conflict. Null once that is settled.
let motorTimer;

export function configureFor(fields, { motor = {}, ...sized }) {
  const isSized = Object.keys(sized).length > 0;
  if (isSized) remember("configured-for", sized);
  location.hash = addressOf({ fields, motor, isSized });
  scrollTo(0, 0);
}

const hasMotor = () => Object.keys(state.motor).length > 0;

function applicationOf({ motor, isSized }) {
  restoreTypes(motor);
  const { motor: _, ...sized } = (isSized && recall("configured-for", null)) || {};
  const whole = structuredClone({ ...sized, ...(Object.keys(motor).length > 0 && { motor }) });
  return Object.keys(whole).length ? whole : null;
}

function showAddress() {
  const address = addressOf(state);
  document.querySelector('nav a[href^="#configure"]').setAttribute("href", address);
  if (location.hash.startsWith("#configure")) history.replaceState(null, "", address);
}

async function prepareMotorForm() {
  await loadVocabulary();
  if (motorForm?.motor === state.motor) return;
  restoreTypes(state.motor);
  motorForm = new MotorForm(byId("motor-fields"), state.motor, () => {
    clearTimeout(motorTimer);
    latest = null;
    motorTimer = setTimeout(update, MOTOR_PAUSE_MS);
  });
}

async function askNow() {
  const [asked, first] = [{ ...state }, changed];
  await prepareMotorForm();
  const typos = unreadable(motorForm.holder);
  const answer = await askForStep(asked.fields, first, typos.length ? null : applicationOf(asked));
  return { ...answer, problems: [...typos, ...answer.problems] };
}

function update() {
  clearTimeout(motorTimer);
  latest = null;
  fill(byId("built-refusal"));
  showAddress();
  run(async (isLatest) => {
    const wanted = state.fields;
    const answer = await askNow();
    await pointerIsUp();
    if (!isLatest()) return;
    latest = answer;
    // What does not suit the motor is only set aside: the 1 of a 19 mm shaft suits nothing.
    if (changed || !answer.application) state.fields = answer.step.chosen;
    changed = null;
    showAddress();
    render(latest, wanted);
  });
}

function render({ step, explanation, problems, whyNot }, wanted) {
  const isLost = state.isSized && !recall("configured-for", null);
  showWhatWent(step, wanted, whyNot, isLost);
  byId("built-for").hidden = !state.isSized || isLost;
  motorForm.show(step, problems);
  const isAskingForMotor = !byId("motor").hidden && (!hasMotor() || step.deciding.length > 0);
  showChoices({ ...step, onChoose: choose, isAskingForMotor });
  showSummary({ step, explanation, problems, form: motorForm });
}

async function choose(field, value) {
  await takeTyped();
  const { [field]: _, ...others } = state.fields;
  state.fields = value === null ? others : { ...others, [field]: value };
  changed = field;
  update();
}

function showMotor(isShown) {
  byId("motor").hidden = !isShown;
  byId("motor-toggle").ariaExpanded = String(isShown);
}

function whyNotToAdd({ step, problems }) {
  if (problems.length) return "Mend the motor's figures first, or go on without it.";
  if (step.result && isOrderable(step.result)) return "";
  return stillToChoose(step) ? `First choose the ${stillToChoose(step)}.` : "This code cannot be ordered.";
}

// A click that comes before the server's answer adds what was chosen by then.
async function add() {
  const quantity = byId("built-quantity").value;
  await typedIsRead();
  const [wasShown, wasInDoubt] = [latest !== null, isTypedInDoubt()];
  const answer = latest ?? await askNow();
  const refusal = !wasShown && (wasInDoubt || answer.step.cleared.length > 0)
    ? "The code is not quite what you gave. Look at it before you add it."
    : whyNotToAdd(answer);
  fill(byId("built-refusal"), refusal);
  if (!refusal) addLines([{ code: answer.step.result.code, quantity, ...(answer.application && { application: answer.application }) }]);
}

onTyped((fields) => {
  [state.fields, changed] = [fields, null];
  foldAsUsual();
  update();
});
byId("built-add").onclick = () => add().catch((error) => fill(byId("built-refusal"), error.message));
byId("built-reset").onclick = async () => {
  await takeTyped();
  begin({ fields: {}, motor: {}, isSized: false });
};
byId("built-for-any").onclick = () => {
  state.isSized = false;
  update();
};
byId("motor-toggle").onclick = async () => {
  await typedIsRead();
  showMotor(true);
  foldAsUsual();
  update();
  await prepareMotorForm().catch(() => {}); // The update reports it.
  if (!document.activeElement.matches("input, select")) motorForm?.focus();
};
byId("motor-forget").onclick = () => {
  state.motor = {};
  showMotor(false);
  byId("motor-toggle").focus();
  update();
};

function begin(start) {
  [state, changed] = [start, null];
  foldAsUsual();
  showMotor(hasMotor());
  update();
}

export function show(query) {
  const asked = stateOf(query);
  if (addressOf(asked) !== addressOf(state)) dropTyped();
  begin(asked);
}
