// A button that is replaced or moved between press and release gets no click.
// So an answer from the server waits to be drawn until the pointer is up.

const LONGEST_PRESS_MS = 3000; // A list that opens under the pointer may never report the release.
let released = Promise.resolve();
let release = () => {};

addEventListener("pointerdown", ({ target }) => {
  release();
  if (target.closest("select")) return;
  released = new Promise((resolve) => {
    release = resolve;
    setTimeout(resolve, LONGEST_PRESS_MS);
  });
}, true);
for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => setTimeout(release), true);

export const pointerIsUp = () => released;
