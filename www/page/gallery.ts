// The copy buttons of the manual's gallery.
import { copy } from "../ui/clipboard.js";

for (const button of document.querySelectorAll(".exhibit .code button")) {
  button.setAttribute("aria-live", "polite");
  button.addEventListener("click", async () => {
    button.textContent = await copy(button.previousElementSibling?.textContent ?? "");
    setTimeout(() => button.replaceChildren("Copy"), 4000);
  });
}
