interface Sample {
  readonly time: number;
  readonly fraction: number;
}

/** A guess from fewer milliseconds than this would only jump about. */
const MIN_SAMPLE_TIME = 500;

/** How far a run is, and from its speed so far, how long it will take. */
export class ProgressEstimate {
  /** From 0 to 1, or `null` while it is unknown. */
  fraction: number | null = null;
  #first: Sample | undefined;
  #last: Sample | undefined;

  note(given: number | null, time: number): void {
    const fraction = given === null || Number.isNaN(given) ? null : Math.min(Math.max(given, 0), 1);
    if (fraction === this.fraction) return;
    // A step back is the start of another piece of work.
    if (fraction === null || fraction < (this.fraction ?? 0)) this.#first = undefined;
    this.fraction = fraction;
    this.#last = fraction === null ? undefined : { time, fraction };
    this.#first ??= this.#last;
  }

  /** In milliseconds, where that can be told. */
  remaining(now: number): number | undefined {
    const first = this.#first;
    const last = this.#last;
    if (!first || !last || last.time - first.time < MIN_SAMPLE_TIME) return undefined;
    const end = last.time + ((1 - last.fraction) * (last.time - first.time)) / (last.fraction - first.fraction);
    return end > now ? end - now : undefined;
  }
}
