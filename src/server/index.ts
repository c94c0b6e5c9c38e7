export { DiscoveryError } from './discovery/types.js';
export type { ScriptRun, ScriptRunContext } from './script/function-program.js';
export { FormClosedError, parseOrAsk, type AskOptions, type LastRun } from './script/parse-or-ask.js';
export { ServeError } from './serve-error.js';
export { serve, type ServeOptions } from './serve.js';
export type { FormServer } from './http/start-server.js';
