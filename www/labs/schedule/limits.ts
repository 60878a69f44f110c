import type { Summary } from "../../pkg/types.js";

const MOST_ROWS = 300;
const MOST_SERVERS = 24;

/** A sentence, if nothing can be drawn on this trace. */
export const tooLargeToDraw = ({ rows, servers }: Summary): string | undefined =>
  rows > MOST_ROWS || servers > MOST_SERVERS
    ? `Drawing by hand works on up to ${MOST_ROWS} rows and ${MOST_SERVERS} servers. Cut the trace down first.`
    : undefined;
