import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { firefox } from 'playwright';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { runBin } from '../support/bin.js';
import { PYTHON } from '../support/python.js';
import { WebKitProvider } from './webkit/provider.js';

const TOOL = `import argparse, secrets
parser = argparse.ArgumentParser()
parser.add_argument("input", type=argparse.FileType())
text = parser.parse_args().input.read()
ticket = secrets.token_hex(4)
print("Ticket", ticket)
name = input("Name? ")
town = input("Town? ")
open("card.txt", "w").write(f"{text} {name} of {town} has {ticket}")
`;

/** Runs in the page: drops a file, answers both questions, and resolves with the text of the output pane. */
const USE_PAGE = `(async () => {
  const form = document.querySelector('cli-form');
  const pane = () => form.shadowRoot.querySelector('[part~=output]')?.shadowRoot;
  const text = () => pane()?.querySelector('section')?.innerText ?? '';
  const until = async (holds) => {
    while (!holds()) {
      if (text().includes('Failed')) throw new Error(text());
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  };
  await form.updateComplete;
  const data = new DataTransfer();
  data.items.add(new File(['Dear'], 'greeting.txt'));
  form.argv = await form.paths.drop({ argument: form.spec.arguments.find(({ dest }) => dest === 'input') }, data);
  await form.updateComplete;
  form.requestSubmit();
  for (const [question, answer] of [['Name?', 'Ada'], ['Town?', 'Paris']]) {
    await until(() => text().includes(question) && pane().querySelector('form input'));
    pane().querySelector('form input').value = answer;
    pane().querySelector('form').requestSubmit();
  }
  await until(() => text().includes(' has '));
  return text();
})()`;

const cwd = mkdtempSync(join(tmpdir(), 'cli-form-test-'));
const url = pathToFileURL(join(cwd, 'tool.html')).href;

beforeAll(() => {
  writeFileSync(join(cwd, 'tool.py'), TOOL);
  expect(runBin(['pack', '--web', PYTHON, 'tool.py'], { cwd }).status).toBe(0);
});
afterAll(() => rmSync(cwd, { recursive: true, force: true }));

/** Where Python cannot pause, the run is repeated. Nothing may then show twice, and the ticket must stay the same. */
function expectOneRun(output: string) {
  expect(output.match(/Ticket|Name\?|Town\?/g)).toEqual(['Ticket', 'Name?', 'Town?']);
  expect(output).toContain(`Dear Ada of Paris has ${/Ticket (\w+)/.exec(output)?.[1]}`);
}

test('a packed page runs its script in Firefox', async () => {
  const executablePath = process.env.FIREFOX_BIN ?? '/usr/bin/firefox-esr';
  const browser = await firefox.launch({ channel: 'moz-firefox', executablePath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  expectOneRun(await page.evaluate<string>(USE_PAGE));
});

test('a packed page runs its script in WebKit', async () => {
  const browser = new WebKitProvider({});
  onTestFinished(() => browser.close());
  await browser.openPage('', url);
  expectOneRun(await browser.evaluate(USE_PAGE));
});
