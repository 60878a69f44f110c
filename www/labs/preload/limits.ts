/** The most items that the page shows as an editable table. */
export const MOST_EDITABLE = 200;
