import { win32 } from 'node:path';
import { specFromRecord } from './spec-from-record.js';
import { readUsage } from '../load/parse-usage.js';
import { UsageError } from '../model/diagnostic.js';
import type { Spec } from '../model/spec.js';
import { GIVE_SPEC } from '../server/discovery/explain-failure.js';
import { specOfGooeyParser } from './gooey/spec.js';
import type { Found, InteractiveFindings } from './probe-reply.js';
import { DiscoveryError, type Discovery } from '../server/discovery/discovery.js';

type Read = Pick<Discovery, 'spec' | 'notices'>;

function withPreviews({ spec, notices }: Read, { autorun, tabulate, minsize }: InteractiveFindings): Read {
  return {
    spec: { ...spec, run: { ...spec.run, autorun, done: true, results: tabulate ? 'tabs' : 'stack' } },
    notices: minsize ? [...notices, "clitogui's minsize has no counterpart in a browser, and is left out."] : notices,
  };
}

function read(found: Found): Read {
  if (found.kind === 'usage') {
    const { spec, warnings } = readUsage(found.text, found);
    return {
      spec: { ...spec, ...(found.version && { programVersion: found.version }) },
      notices: warnings.map(({ line, message }) => `Line ${line} of the usage text: ${message}`),
    };
  }
  const own = found.gooey
    ? specOfGooeyParser(found.parser, found.gooey)
    : { spec: specFromRecord(found.parser), notices: [] };
  return found.interactive ? withPreviews(own, found.interactive) : own;
}

/** Titled with the script's own name, which its version then need not repeat. */
function titled(spec: Spec, words: readonly string[]): Spec {
  const title = spec.layout?.title ?? win32.basename(words.findLast((word) => !word.startsWith('-')) ?? '');
  const version = spec.programVersion?.replace(`${title}, version `, '').replace(`${title} `, '');
  return { ...spec, layout: { ...spec.layout, title }, ...(version && { programVersion: version }) };
}

/** The Spec of what the probe found, named for the words that start the program. */
export function specOfAnswer(found: Found, words: readonly string[]): Read {
  const name = words.join(' ');
  try {
    const { spec, notices } = read(found);
    return { spec: titled({ ...spec, name }, words), notices: [...found.notices, ...notices] };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const what = found.kind === 'usage' ? 'usage text' : 'parser';
    throw new DiscoveryError(`The ${what} of ${name} cannot be read:\n${error.message}\nMend that, or ${GIVE_SPEC}.`);
  }
}
