// The tour's script. Its figures are ordinary embeds, so all that is left is to keep their links up, to open the reader's files and to work offline.
import type { CachePlayground } from "../app/playground.js";
import { toFragment } from "../state/link.js";
import { workOffline } from "./offline.js";

const notice = document.querySelector("#notice") as HTMLElement;
const leaving = new AbortController();
const { signal } = leaving;

/** A file cannot be handed to another page, so this page becomes the labs. */
async function openInLabs(files: File[]): Promise<void> {
  const response = await fetch("labs.html");
  if (!response.ok) throw new Error(`status ${response.status}`);
  const labs = new DOMParser().parseFromString(await response.text(), "text/html");
  if (signal.aborted) return;
  leaving.abort();
  history.pushState(null, "", "labs.html?lab=report");
  document.title = labs.title;
  document.querySelector("link[rel=stylesheet]")?.setAttribute("href", "page.css");
  document.body.replaceWith(labs.body);
  scrollTo({ top: 0, behavior: "instant" });
  await (await import("./labs.js")).openFiles(files);
}

function open(files: FileList | null | undefined): void {
  if (!files?.length) return;
  openInLabs([...files]).catch(() => {
    notice.textContent =
      "The labs could not be loaded, so your file was not opened. Check your connection, and try again.";
  });
}

function drag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.toggleAttribute("data-dropping", event.type === "dragover");
  if (event.type === "drop") open(event.dataTransfer.files);
}

/** A figure's link to its lab follows what the reader sets. */
function keepLinkUp(figure: CachePlayground): void {
  let linked: unknown;
  const follow = async (): Promise<void> => {
    const { lab, scenario } = figure.state;
    if (!scenario || scenario === linked) return;
    linked = scenario;
    const fragment = await toFragment({ lab, scenario, mode: "run" });
    const link = figure.closest("figure")?.querySelector("figcaption a:last-child");
    if (fragment && linked === scenario) link?.setAttribute("href", `labs.html#${fragment}`);
  };
  figure.addEventListener("cache-change", follow);
}

for (const figure of document.querySelectorAll<CachePlayground>("figure > cache-playground"))
  keepLinkUp(figure);
for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, drag, { signal });
for (const input of document.querySelectorAll<HTMLInputElement>("input[type=file]"))
  input.addEventListener("change", () => open(input.files));
workOffline();
