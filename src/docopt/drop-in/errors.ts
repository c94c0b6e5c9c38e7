/** The command line does not match the usage. Its message is for the program's user. */
export class DocoptExit extends Error {}

/** The usage text cannot be read. Its message is for the program's author. */
export class DocoptLanguageError extends Error {}
