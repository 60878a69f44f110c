/**
 * Runs one piece of work at a time, and of those that arrive meanwhile only the newest.
 * So a slider never builds a backlog, and a late answer never replaces a newer one.
 */
export class Latest {
  #next: (() => Promise<void>) | undefined;
  #running = false;

  get busy(): boolean {
    return this.#running;
  }

  /** Whether newer work is waiting for the current one to end. */
  get superseded(): boolean {
    return this.#next !== undefined;
  }

  /** `work` must handle its own errors. */
  async submit(work: () => Promise<void>): Promise<void> {
    this.#next = work;
    if (this.#running) return;
    this.#running = true;
    try {
      for (let next: (() => Promise<void>) | undefined = work; next; next = this.#next) {
        this.#next = undefined;
        await next();
      }
    } finally {
      this.#running = false;
    }
  }

  /** Forgets the work that has not begun. */
  clear(): void {
    this.#next = undefined;
  }
}
