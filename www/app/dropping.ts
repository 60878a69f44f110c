// Files that are dragged onto the element.

/** A listener for "dragover", "dragleave" and "drop". Its element has `data-dropping` while files are held over it. */
export const fileDrop =
  (host: { readonly bare: boolean; openFiles(files: File[]): void }) =>
  (event: DragEvent): void => {
    // A bare figure belongs to its page, which may have its own use for a file.
    if (host.bare || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    (event.currentTarget as Element).toggleAttribute("data-dropping", event.type === "dragover");
    if (event.type === "drop") host.openFiles([...event.dataTransfer.files]);
  };
