import { resume } from "./api/session.js";

// The rest loads only once it is clear that the page is not about to leave for the sign-in.
if (await resume()) {
  const { start } = await import("./shell.js");
  start(/** @type {HTMLElement} */ (document.getElementById("app")));
}
