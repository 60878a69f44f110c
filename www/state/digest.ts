// A short fingerprint of some bytes. It tells files apart, and is no guard against a forger.
// Stored lists and exercise work are keyed by it, so it must give the same in every release.
// The browser's own SHA-256 will not do: it cannot be called synchronously, and a page without HTTPS lacks it.

const rotate = (bits: number, by: number): number => (bits << by) | (bits >>> (32 - by));

export class Digest {
  #low = 0x243f6a88;
  #high = 0x13198a2e;

  /** The bytes must begin their buffer. All but the last piece must be a multiple of four long. */
  add(bytes: Uint8Array): this {
    const whole = bytes.length >> 2;
    this.#mix(new Int32Array(bytes.buffer, 0, whole));
    this.#mix(Int32Array.from(bytes.subarray(4 * whole)));
    return this;
  }

  #mix(words: Int32Array): void {
    let [low, high] = [this.#low, this.#high];
    for (let place = 0; place < words.length; place++) {
      const word = words[place] as number;
      low = rotate(Math.imul(low ^ word, 0x9e3779b1), 15);
      high = (rotate(Math.imul(high ^ word, 0x85ebca77), 13) + low) | 0;
    }
    [this.#low, this.#high] = [low, high];
  }

  toString(): string {
    return [this.#low, this.#high].map((bits) => (bits >>> 0).toString(16).padStart(8, "0")).join("");
  }
}

/** Of any value that JSON can hold. */
export const digestOf = (value: unknown): string =>
  String(new Digest().add(new TextEncoder().encode(JSON.stringify(value))));
