// The manual's script: the gallery's copy buttons, and working offline.
import { copy } from "../ui/clipboard.js";
import { workOffline } from "./offline.js";

for (const button of document.querySelectorAll(".exhibit .code button")) {
  button.setAttribute("aria-live", "polite");
  button.addEventListener("click", async () => {
    button.textContent = await copy(button.previousElementSibling?.textContent ?? "");
    setTimeout(() => button.replaceChildren("Copy"), 4000);
  });
}

workOffline();
