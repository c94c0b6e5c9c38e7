/** Input beyond any of these limits is rejected at once. Within them, time and memory grow about linearly. */
export const LIMITS = {
  /** Characters in a usage text. */
  textLength: 2 ** 20,
  /** Bytes in a file. This leaves room for the largest usage text in any encoding, and for its Spec as JSON. */
  fileBytes: 32 * 2 ** 20,
  /** Depth of nested brackets. */
  nesting: 200,
  /** Words in a command line. */
  argvLength: 100_000,
  /** Steps in one match. Overlapping option groups can take exponential time. */
  matchSteps: 3_000_000,
  /** Values in a spec file, counting a shared value each time it is referenced. */
  specValues: 3_000_000,
  /** Values in a YAML file. Its parser needs a hundred times the time and memory of JSON's. */
  yamlValues: 200_000,
} as const;
