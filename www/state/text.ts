/** A file's text. Notepad and PowerShell save as UTF-16, which a FileReader understands and `Blob.text` does not. */
export const textOf = (file: Blob): Promise<string> =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onloadend = () => (reader.error ? reject(reader.error) : resolve(String(reader.result)));
    reader.readAsText(file);
  });
