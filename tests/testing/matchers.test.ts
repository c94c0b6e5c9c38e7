import { expect, test } from 'vitest';
import { parseUsage } from '../../src/index.js';
import { matchers } from '../../src/testing/index.js';
import { FERRY } from './usages.js';

expect.extend(matchers);

test.each([FERRY, parseUsage(FERRY), { usage: FERRY }])(
  'the matchers accept a text, a Spec or a spec file: %#',
  (subject) => {
    expect(subject).toBeValidUsage();
    expect(subject).toAccept("route add 'a b'", { '<name>': ['a b'] });
    expect(subject).toReject(['buoy'], /set, lift/);
    expect(subject).not.toAccept('buoy');
    expect(subject).toBeCompatibleWith(FERRY.replace(' [--draft]', ''));
  },
);

test.each<[() => void, RegExp]>([
  [() => expect('Usage: p [a').toBeValidUsage(), /1:10: error[^]*1 \| Usage: p \[a\n.*\^/],
  [() => expect(FERRY).toAccept('route add a', { '--draft': true }), /--draft: expected true, but got false/],
  [() => expect(FERRY).toAccept('route'), /`ferry route` to be accepted\.\n.*required/],
  [() => expect(FERRY).toReject('route add a'), /to be rejected, but it gives/],
  [() => expect(FERRY).toReject('fly', 'too slow'), /rejected, but not with "too slow"/],
  [() => expect('Usage: p <a>').toBeCompatibleWith('Usage: p [-q] <a>'), /p -q \w+/],
  [() => expect(FERRY.replace(': 10', ': 12')).toBeCompatibleWith(FERRY), /--speed.*"1[02]".*"1[02]"/],
  [() => expect(undefined).not.toAccept('a'), /Expected a usage text or a Spec/],
])('a failure shows its cause: %#', (assertion, message) => {
  expect(assertion).toThrow(message);
});
