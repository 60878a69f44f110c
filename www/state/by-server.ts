// The value of a setting that has a number for each of some servers.

/** The members of such a setting's value. What is no object has none, and the lab refuses it by name. */
export const byServer = (value: unknown): Map<string, unknown> =>
  new Map(typeof value === "object" && value !== null ? Object.entries(value) : []);

/** The value with one server's number changed, or without it. */
export function withServer(value: unknown, server: string, number: unknown): object | undefined {
  const numbers = byServer(value);
  if (number === undefined) numbers.delete(server);
  else numbers.set(server, number);
  return numbers.size > 0 ? Object.fromEntries(numbers) : undefined;
}
