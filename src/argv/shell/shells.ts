import { cmd } from './cmd.js';
import { posix } from './posix.js';
import { powershell } from './powershell.js';

/** The shells that a command can be quoted for. */
export const SHELLS = { posix, powershell, cmd } as const;

export type ShellName = keyof typeof SHELLS;
