import { getOwn } from '../../model/json.js';
import { cmd } from './cmd.js';
import { fish } from './fish.js';
import { posix } from './posix.js';
import { powershell } from './powershell.js';

/** The shells that a command can be quoted for. */
export const SHELLS = { posix, fish, powershell, cmd } as const;

export type ShellName = 'posix' | 'fish' | 'powershell' | 'cmd';

export const isShellName = (name: unknown): name is ShellName => typeof name === 'string' && !!getOwn(SHELLS, name);
