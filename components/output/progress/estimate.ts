interface Sample {
  readonly time: number;
  readonly fraction: number;
}

/** An estimate from fewer milliseconds than this would be too unsteady to show. */
const MIN_SAMPLE_TIME = 500;

/** Tracks a run's progress, and estimates the time left from its speed so far. */
export class ProgressEstimate {
  /** From 0 to 1, or `null` while it is unknown. */
  fraction: number | null = null;
  #first: Sample | undefined;
  #last: Sample | undefined;

  /** `time` is `undefined` if it is not known when this progress was made. The estimate then starts afresh. */
  note(given: number | null, time: number | undefined): void {
    const fraction = given === null || Number.isNaN(given) ? null : Math.min(Math.max(given, 0), 1);
    if (fraction === this.fraction) return;
    // If the progress goes down, another task has started.
    if (fraction === null || time === undefined || fraction < (this.fraction ?? 0)) this.#first = undefined;
    this.fraction = fraction;
    this.#last = fraction === null || time === undefined ? undefined : { time, fraction };
    this.#first ??= this.#last;
  }

  /** The milliseconds left, or `undefined` if there is no estimate. */
  remaining(now: number): number | undefined {
    const first = this.#first;
    const last = this.#last;
    if (!first || !last || last.time - first.time < MIN_SAMPLE_TIME) return undefined;
    const end = last.time + ((1 - last.fraction) * (last.time - first.time)) / (last.fraction - first.fraction);
    return end > now ? end - now : undefined;
  }
}
