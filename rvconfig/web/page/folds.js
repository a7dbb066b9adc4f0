import { fill } from "./dom.js";

// Like `fill`, but a fold that was open stays open, and keeps the focus.
export function fillKeepingFolds(node, ...children) {
  const nameOf = (summary) => summary.firstChild.textContent;
  const summaries = () => [...node.querySelectorAll("summary")];
  const open = summaries().filter((summary) => summary.parentElement.open).map(nameOf);
  const focused = summaries().filter((summary) => summary === document.activeElement).map(nameOf);
  fill(node, ...children);
  for (const summary of summaries()) {
    if (open.includes(nameOf(summary))) summary.parentElement.open = true;
    if (focused.includes(nameOf(summary))) summary.focus({ preventScroll: true });
  }
}
