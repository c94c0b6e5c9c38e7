/** A command line that the usage refuses. Its message is for the program's user. */
export class DocoptExit extends Error {}

/** A usage text that cannot be read. Its message is for the program's author. */
export class DocoptLanguageError extends Error {}
