// The hosted site's other pages.

/** Set by the build. In the npm package the element is bundled into someone else's site, which has none of them. */
declare const HOSTED: boolean;

// Through a variable, so that a user's bundler does not look for the files.
const base = import.meta.url;

export const sitePage = (path: string): string | undefined =>
  HOSTED ? new URL(`./${path}`, base).href : undefined;

export const manual = (page: string): string | undefined => sitePage(`docs/${page}.html`);
