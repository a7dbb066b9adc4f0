// What the server says of the choices so far, with all that the view needs to show it.
import { ask } from "../api.js";
import { explain } from "../ratings.js";

const isAboutApplication = (error) => error.problems?.every(({ field }) => field.startsWith("application"));

// There are no fields at all where no gear suits the application.
export const seriesOf = ({ fields }) => fields.find(({ field }) => field === "series")?.value ?? null;

// With a faulty application the choices are still shown, as for none.
export async function askForStep(fields, changed, application) {
  let problems = [];
  const step = await ask("configure", { fields, changed, application }).catch((error) => {
    if (!isAboutApplication(error)) throw error;
    [problems, application] = [error.problems, null];
    return ask("configure", { fields, changed });
  });
  const isUnsuited = application && !changed && step.cleared.length > 0;
  const [explanation, whyNot] = await Promise.all([
    step.result?.code && explain(step.result.code),
    isUnsuited ? ask("options", { fields, application }).then(({ findings }) => findings, () => []) : [],
  ]);
  return { step, explanation, application, problems, whyNot };
}
