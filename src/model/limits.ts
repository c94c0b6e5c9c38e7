/** Past any of these, input is refused at once. Below them, time and memory grow about linearly. */
export const LIMITS = {
  /** Characters in a usage text. */
  textLength: 2 ** 20,
  /** Bytes in a file: room for the largest usage text in any encoding, and for its Spec as JSON. */
  fileBytes: 32 * 2 ** 20,
  /** Brackets inside brackets. */
  nesting: 200,
  /** Words in a command line. */
  argvLength: 100_000,
  /** Steps of one walk through a pattern. Overlapping option groups are hard in general. */
  matchSteps: 3_000_000,
  /** Values in a spec file, counting each use of a shared one. */
  specValues: 3_000_000,
} as const;
