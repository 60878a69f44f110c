export const COPIED = "Copied.";

/** Copies some text, and says how that went. */
export async function copy(text: string): Promise<string> {
  try {
    await navigator.clipboard.writeText(text);
    return COPIED;
  } catch {
    return "The browser does not allow copying here. Select the text and copy it.";
  }
}
