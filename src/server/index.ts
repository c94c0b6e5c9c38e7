import type { RunContext } from '../run/contract.js';

export { DiscoveryError } from './discovery/discovery.js';
export type { FieldErrors, Run, Run as ScriptRun, RunContext } from '../run/contract.js';
export { FormClosedError, parseOrAsk, type AskOptions, type LastRun } from './script/parse-or-ask.js';
export { ServeError } from './serve-error.js';
export { serve, type ServeOptions } from './serve.js';
export type { FormServer } from './http/start-server.js';

/** The part of `RunContext` that prints and reports progress. */
export type ScriptRunContext = Pick<RunContext, 'signal' | 'print' | 'write' | 'progress'> & {
  readonly argv: readonly string[];
};
