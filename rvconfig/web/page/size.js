// The Size view: the application's form, and what its buttons do.
import { ask, download, upload } from "./api.js";
import { ApplicationForm } from "./application-form.js";
import { unreadable } from "./application/fields.js";
import { withLabels } from "./application/messages.js";
import { loadVocabulary } from "./application/vocabulary.js";
import { byId, el, fill, onFile, recall, remember, saveJson } from "./dom.js";
import { clearAnswer, hasAnswer, outdateAnswer, search } from "./size/answer.js";
import { EXAMPLE } from "./size/example.js";

let form;
let series;
let turn = Promise.resolve();

async function prepare() {
  if (form) return;
  const [, { fields }] = await Promise.all([loadVocabulary(), ask("configure", {})]);
  series = fields.find(({ field }) => field === "series").choices;
  byId("size-series").append(...series.map(({ value, meaning }) => el("option", { value }, `${value}: ${meaning}`)));
  form = new ApplicationForm(byId("application-tables"), () => {
    remember("application", form.document());
    outdateAnswer();
  });
  form.render(recall("application", {}));
}

// Every action waits for the form and for the actions before it, so that an early one is not lost.
function inTurn(action) {
  turn = turn.then(prepare).then(() => fill(byId("size-file-error"))).then(action)
    .catch((error) => fill(byId("size-file-error"), withLabels(error.message)));
}

// The next action need not wait for the search.
function find({ mayScroll = true } = {}) {
  const request = { application: form.document(), series: [byId("size-series").value].filter(Boolean), hollow: byId("size-hollow").checked };
  search(form, request, series, mayScroll);
}

function load(values, told, notices = []) {
  const before = form.isBlank() ? null : form.document();
  form.render(values);
  remember("application", form.document());
  clearAnswer();
  const undo = before && told && el("button", { type: "button", className: "slight", onclick: () => inTurn(() => load(before)) }, "Bring back what was here");
  fill(byId("size-notices"),
    (undo || notices.length > 0) && el("p", {}, told, " ", undo),
    notices.length > 0 && el("ul", { className: "notes" }, notices.map((notice) => el("li", {}, withLabels(notice)))));
}

byId("application").onsubmit = (event) => {
  event.preventDefault();
  inTurn(() => find());
};
// The browser counts a field as in view when it is behind the drawing or the bar that stay in place.
byId("application-tables").addEventListener("keyup", ({ key, target }) => key === "Tab" && target.scrollIntoView({ block: "nearest" }));
byId("size-series").onchange = byId("size-hollow").onchange = () => inTurn(() => hasAnswer() && find());
byId("size-example").onclick = () => inTurn(() => {
  load(structuredClone(EXAMPLE), "This is the example.");
  find();
});
byId("size-clear").onclick = () => inTurn(() => load({}, "Cleared."));
byId("size-save").onclick = () => inTurn(() => (unreadable(form.holder).length ? find() : saveJson(form.document(), "application.json")));
byId("size-blank-form").onclick = () => inTurn(() => download("form"));
onFile(byId("size-file"), (file) => inTurn(async () => {
  const { application, notices } = await ask("form/file", upload(file));
  load(application, `Opened ${file.name}.`, notices);
  find({ mayScroll: notices.length === 0 });
}));
clearAnswer();

export function show() {
  if (!form) inTurn(() => {});
}
