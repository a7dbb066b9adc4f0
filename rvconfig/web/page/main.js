// The address picks the view: #check, #configure?model=RV-40E, #size or #order.
import { ask } from "./api.js";
import * as check from "./check.js";
import * as configure from "./configure.js";
import { byId } from "./dom.js";
import * as order from "./order.js";
import * as size from "./size.js";

const views = { check, configure, size, order };

function route() {
  const [asked, query] = location.hash.slice(1).split("?");
  const current = Object.hasOwn(views, asked) ? asked : "check";
  for (const name of Object.keys(views)) {
    byId(`${name}-view`).hidden = name !== current;
    document.querySelector(`nav a[href^="#${name}"]`).ariaCurrent = name === current ? "page" : null;
  }
  views[current].show(new URLSearchParams(query));
}

addEventListener("hashchange", route);
route();
const about = await ask("health");
byId("about").textContent = `Version ${about.version}, catalog ${about.catalog_version}.`;
