/** The libraries that a text can be checked against: Python's docopt 0.6.2 and docopt-ng, and npm's docopt. */
export const LIBRARIES = ['docopt', 'docopt-ng', 'npm-docopt'] as const;

export type Library = (typeof LIBRARIES)[number];
