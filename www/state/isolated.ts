/** A name for a sentence. One that runs from right to left is fenced off, or it would draw the numbers beside it in. */
export const isolated = (name: string): string =>
  /[\p{Script=Arabic}\p{Script=Hebrew}\p{Script=Syriac}\p{Script=Thaana}\p{Script=Nko}\p{Bidi_Control}]/u.test(
    name,
  )
    ? `\u2068${name}\u2069`
    : name;
