// The script of the page that goes into an iframe. Its query gives the attributes, and its fragment a scenario.
const playground = document.createElement("cache-playground");
for (const [name, value] of new URLSearchParams(location.search)) {
  if (
    [
      "lab",
      "preset",
      "algorithms",
      "settings",
      "trace",
      "src",
      "lesson",
      "theme",
      "figure",
      "controls",
      "bare",
      "play",
    ].includes(name)
  )
    playground.setAttribute(name, value);
}
if (location.hash) playground.setAttribute("scenario", location.hash.slice(1));

// The user may open files of their own here, so results go only to an origin that the address names.
const listener = new URLSearchParams(location.search).get("origin");
for (const type of listener ? ["cache-result", "cache-error"] : []) {
  playground.addEventListener(type, (event) =>
    parent.postMessage({ type, detail: (event as CustomEvent).detail }, listener ?? ""),
  );
}
document.querySelector("main")?.append(playground);

export {};
