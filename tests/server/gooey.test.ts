import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { WIDGETS } from '../../src/argparse-bridge/gooey/fields.js';
import { toArgv } from '../../src/index.js';
import { folderWith, runBin } from '../support/bin.js';
import { field, sees, submit } from '../support/browser.js';
import { PYTHON } from '../support/python.js';
import { destsOf, readScript } from './probe.js';
import { openScript } from './support.js';

const gooeyScript = (settings: string, body: string, parser = '') => `import signal, sys, time
from gooey import Events, Gooey, GooeyParser
@Gooey(${settings})
def main():
    parser = GooeyParser(${parser})
${body.replace(/^/gm, '    ')}
main()`;

function read(script: string) {
  const { stdout, stderr } = runBin(['spec', '--run', PYTHON, 'tool.py'], { cwd: folderWith({ 'tool.py': script }) });
  return { spec: JSON.parse(stdout || '{}'), stderr };
}

test("each of Gooey's widgets has its counterpart", () => {
  const named = [...WIDGETS].filter(([, widget]) => widget);
  const lines = named.map(([name]) => `parser.add_argument("--${name}", widget="${name}", nargs="+", choices=["1"])`);
  const { spec } = read(gooeyScript('', [...lines, 'parser.parse_args()'].join('\n')));
  expect(spec.arguments.slice(1).map(({ dest, widget }: Record<string, string>) => [dest, widget])).toEqual(named);
});

test('settings and options reach the Spec, and those without a counterpart are named once', () => {
  const settings = `program_name="Mixer", language="german", tabbed_groups=True, default_size=(9, 9),
    menu=[{"name": "Help", "items": [{"type": "Link", "menuTitle": "Site", "url": "https://example.com"}]}]`;
  const body = `parser.add_argument("--gain", metavar="Loudness", widget="Slider", gooey_options={"max": 11, "odd": 1})
parser.add_argument("--other", gooey_options={"odd": 2})
parser.parse_args()`;
  const { spec, stderr } = read(gooeyScript(settings, body));
  expect(spec.layout).toMatchObject({ title: 'Mixer', language: 'de', groups: 'tabs', menus: [{ label: 'Help' }] });
  expect(spec.arguments[1]).toMatchObject({ label: 'Loudness', range: { min: 0, max: 11 } });
  expect(stderr).toMatch(/^[^\n]*no counterpart[^\n]*: default_size, odd\.\n$/);
});

test('progress is shown, and Stop sends the shutdown signal', async () => {
  const settings = String.raw`progress_regex=r"^step (?P<at>\d+)/(?P<all>\d+)$", progress_expr="at / all * 100", shutdown_signal=signal.SIGTERM`;
  const body = `parser.parse_args()
signal.signal(signal.SIGTERM, lambda *_: sys.exit("terminated"))
print("step 3/4"); time.sleep(600)`;
  const { page } = await openScript(gooeyScript(settings, body));
  await submit(page);
  await sees(page, '75%');
  await page.locator('[part~=stop]').click();
  await sees(page, 'terminated');
});

test('a progress expression is never run as code', async () => {
  const settings = String.raw`progress_regex=r"(\d+)", progress_expr="open('planted', 'w')"`;
  const { page, cwd } = await openScript(gooeyScript(settings, 'parser.parse_args(); print(1)'));
  await submit(page);
  await sees(page, /run\.progressExpression/);
  expect(existsSync(join(cwd, 'planted'))).toBe(false);
});

test("a validator's message shows at its field, and a success hook updates the form", async () => {
  const hook = 'on_success=lambda args, state: {"active_form": [{**state["active_form"][0], "value": "next"}]}';
  const body = `parser.add_argument("name", gooey_options={"validator": {"test": "len(user_input) > 2", "message": "Too short."}})
print("got", parser.parse_args().name)`;
  const { page } = await openScript(gooeyScript('use_events=[Events.ON_SUCCESS]', body, hook));
  await submit(page, ['x']);
  await sees(page, 'Too short.');
  await submit(page, ['first']);
  await sees(page, 'got first');
  await expect.poll(() => field(page, 'name').inputValue(), { timeout: 30_000 }).toBe('next');
});

test("an interactive clitogui script previews each change, and Done runs the script's rest", async () => {
  const script = `import argparse, clitogui
@clitogui.interactive(lambda args: f"square {args.n ** 2}")
def cli():
    parser = argparse.ArgumentParser()
    parser.add_argument("--n", type=int, default=1)
    return parser
print("final", cli().parse_args().n)`;
  const { page, ended, printed } = await openScript(script);
  await field(page, 'n').fill('7');
  await sees(page, 'square 49');
  await page.locator('[part=output-status]').filter({ hasText: 'Finished' }).waitFor();
  await page.getByRole('button', { name: 'Done' }).click();
  await ended;
  expect(printed.stdout).toContain('final 7');
});

test('a preview stays a preview behind a launcher that drops all variables', async () => {
  const script = `import argparse, clitogui
@clitogui.interactive(lambda args: "previewed")
def cli():
    parser = argparse.ArgumentParser()
    parser.add_argument("--n", default="1")
    return parser
cli().parse_args()
print("real work")`;
  const { page } = await openScript(script, { flags: ['--via', `env -i 'PATH=${process.env.PATH}'`] });
  await field(page, 'n').fill('7');
  await page.locator('[part=output-status]').filter({ hasText: 'Finished' }).waitFor();
  const log = await page.locator('[part=output-log]').innerText();
  expect([log.includes('previewed'), log.includes('real work')]).toEqual([true, false]);
});

test('defaults are sent as text, as Gooey does, and several folders are one word', async () => {
  const body = `parser.add_argument("--sizes", nargs="+", type=int, default="1 2")
parser.add_argument("--picks", nargs="+", choices=["aa", "b"], default="aa", widget="Listbox")
parser.add_argument("--town", required=True, default="Ulm")
parser.add_argument("--count", default=5)
parser.add_argument("--folders", widget="MultiDirChooser")
parser.add_subparsers().add_parser("go")
parser.parse_args()`;
  const { spec } = await readScript(gooeyScript('', body));
  expect(spec.arguments.slice(1, 5).map(({ initial }) => initial)).toEqual([['1', '2'], ['aa'], 'Ulm', '5']);
  expect(spec.commandRequired).toBe(true);
  const written = toArgv(spec, { town: 'Ulm', folders: ['a', 'b c'] }, { commands: ['go'] });
  expect(written).toMatchObject({ argv: ['--town=Ulm', `--folders=a${delimiter}b c`, 'go'] });
});

test("a script can import and patch Gooey's internals", async () => {
  const imports = `from gooey.gui.components.widgets.bases import TextContainer
import gooey.gui.lang.i18n
class Mine(TextContainer): ...
TextContainer.arrange = gooey.gui.lang.i18n.load("x")
`;
  const { spec } = await readScript(imports + gooeyScript('', 'parser.add_argument("--nut")\nparser.parse_args()'));
  expect(destsOf(spec)).toEqual(['nut']);
});
