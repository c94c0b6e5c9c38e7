import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, test } from 'vitest';
import { parseArgv, parseUsage } from '../../src/index.js';
import { CASES } from './cases.js';

interface Job {
  text: string;
  argv: string[];
}

const SCRIPT = `
import json, sys
import docopt

def read(job):
    try:
        return docopt.docopt(job["text"], job["argv"], False)
    except (docopt.DocoptExit, docopt.DocoptLanguageError):
        return None

is_ng = docopt.__version__ != "0.6.2"
print(json.dumps([read(job) for job in json.load(sys.stdin)] if is_ng == (sys.argv[1] == "docopt-ng") else None))
`;

/** The library's answers, from the first Python that has it. Both are imported as `docopt`, so each needs its own. */
function inPython(library: string, jobs: Job[]): unknown[] | undefined {
  for (const python of [process.env.DOCOPT_NG_PYTHON, 'python3', '/usr/bin/python3']) {
    const run = python && spawnSync(python, ['-c', SCRIPT, library], { input: JSON.stringify(jobs), encoding: 'utf8' });
    const answers = run && run.status === 0 && JSON.parse(run.stdout);
    if (answers) return answers;
  }
  return undefined;
}

function inNode({ text, argv }: Job) {
  const { docopt } = createRequire(import.meta.url)('docopt');
  try {
    return { ...docopt(text, { argv, help: false, exit: false }) };
  } catch {
    return null;
  }
}

const jobs = [...CASES].flatMap(([code, cases]) =>
  cases.flatMap(({ title, text, argv, libraries }) =>
    argv && libraries ? { code, title, text, argv, libraries } : [],
  ),
);

describe.each([
  { library: 'docopt', answers: inPython('docopt', jobs) },
  { library: 'docopt-ng', answers: inPython('docopt-ng', jobs) },
  { library: 'npm-docopt', answers: jobs.map(inNode) },
])('the real $library differs exactly where a rule reports it', ({ library, answers }) => {
  test.skipIf(!answers).each(jobs)('$code: $title', (job) => {
    const ours = parseArgv(parseUsage(job.text, { dialect: 'docopt' }), job.argv);
    const theirs = answers?.[jobs.indexOf(job)];
    expect(ours.ok).toBe(true);
    expect(!isDeepStrictEqual(ours.ok && { ...ours.values }, theirs), JSON.stringify(theirs)).toBe(
      job.libraries.some((name) => name === library),
    );
  });
});
