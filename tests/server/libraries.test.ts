import { expect, test } from 'vitest';
import { parseArgv } from '../../src/index.js';
import { pythonWith } from '../support/python.js';
import { argumentOf, destsOf, readScript, valuesOf, WORK } from './probe.js';

const withLibrary = (library: string, name: string, check: (python: string) => Promise<void>) =>
  test(name, ({ skip }) => check(pythonWith(library) ?? skip(`No Python has ${library}.`)));

withLibrary('click', "click's chained commands can follow each other, each with its options", async (python) => {
  const script = `import click
@click.group(chain=True)
def loom(): ...
@loom.command()
@click.option("--turns", type=int)
def spin(turns): ${WORK}
@loom.command()
@click.argument("colour")
def dye(colour): ...
loom()`;
  const { spec } = await readScript(script, { python });
  expect(spec.parser).toEqual({ library: 'click', version: expect.stringMatching(/^\d+\.\d/) });
  expect(parseArgv(spec, 'dye red spin --turns 2 spin'.split(' '))).toMatchObject({
    commands: ['dye', 'spin', 'spin'],
  });
});

withLibrary('click', 'a group that loads its commands from an option lists them', async (python) => {
  const script = `import click
class Lazy(click.Group):
    def list_commands(self, ctx): return ctx.params.get("kit", "").split(",")
    def get_command(self, ctx, name): return click.Command(name, hidden=name == "saw")
Lazy(params=[click.Option(["--kit"])])()`;
  const { spec, startArgv } = await readScript(script, { python, args: ['--kit', 'awl,saw'] });
  expect(spec.commands).toMatchObject([{ name: 'awl' }, { name: 'saw', hidden: true }]);
  expect(startArgv).toEqual(['--kit', 'awl,saw']);
});

withLibrary('click', "click's environment variables are defaults, and a secret one is not shown", async (python) => {
  const script = `import click
@click.command()
@click.option("--wet", is_flag=True, envvar="WET")
@click.option("--town", envvar="TOWN", required=True, default="Ulm")
@click.option("--token", envvar="TOKEN")
@click.option(" /--calm", "stormy", default=True)
@click.option("--tag", multiple=True, default=["a"])
def main(**_): ...
main()`;
  const { spec } = await readScript(script, { python, env: { WET: 'yes', TOWN: 'Graz', TOKEN: 'abc' } });
  expect(valuesOf(spec, '--calm --tag b')).toEqual({
    wet: true,
    town: 'Graz',
    token: '$TOKEN',
    stormy: false,
    tag: ['b'],
  });
});

withLibrary('typer, rich', 'Rich markup and ANSI colours are removed from help texts', async (python) => {
  const script = `import typer
app = typer.Typer(rich_markup_mode="rich")
@app.command()
def main(size: int = typer.Option(1, help="In [bold]cm[/bold], \\x1b[31mnot\\x1b[0m [red]mm")):
    """Cuts [green]cloth[/]."""
app()`;
  const { spec } = await readScript(script, { python });
  expect([spec.description, argumentOf(spec, 'size')?.help]).toEqual(['Cuts cloth.', 'In cm, not mm']);
});

withLibrary('absl', "Abseil's flags are read with their types, and its own are hidden", async (python) => {
  const script = `from absl import app, flags
flags.DEFINE_integer("rows", 4, "How many.", lower_bound=1, short_name="r")
flags.DEFINE_bool("border", True, "Draw one.")
flags.DEFINE_enum("wool", None, ["fine", "thick"], "Which.")
flags.DEFINE_list("shades", ["grey"], "Colours.")
flags.mark_flag_as_required("wool")
app.run(lambda _: ${WORK})`;
  const { spec } = await readScript(script, { python });
  const shown = spec.arguments.filter(({ hidden }) => !hidden).map(({ id }) => id);
  expect(shown).toEqual(['--rows', '--noborder', '--wool', '--shades', 'args']);
  expect(argumentOf(spec, 'wool')).toMatchObject({ required: true, help: 'Which.', choices: ['fine', 'thick'] });
  const values = { rows: 2, border: false, shades: ['a', 'b'], args: ['x'] };
  expect(valuesOf(spec, '-r 2 --noborder --wool=fine --shades=a,b x')).toMatchObject(values);
});

withLibrary('fire', "Fire's classes and methods become options and commands", async (python) => {
  const script = `import fire
class Oven:
    def __init__(self, heat=180): ${WORK}
    @property
    def door(self): ${WORK}
    def bake(self, dish, fan=False):
        """Bakes a dish.

        Args:
            dish: What goes in.
        """
    @staticmethod
    def clean(*trays): ...
fire.Fire(Oven)`;
  const { spec } = await readScript(script, { python });
  expect(spec.commands).toMatchObject([{ name: 'bake', help: 'Bakes a dish.' }, { name: 'clean' }]);
  expect(spec.commands[0]?.arguments?.[0]).toMatchObject({ dest: 'dish', help: 'What goes in.', required: true });
  expect(valuesOf(spec, '--heat=200 bake pie --fan')).toMatchObject({ heat: '200', dish: 'pie', fan: true });
});

withLibrary('configargparse', "ConfigArgParse's files and variables can supply required options", async (python) => {
  const script = `import configargparse
parser = configargparse.ArgParser(default_config_files=["mill.ini"], auto_env_var_prefix="MILL_")
parser.add("-c", is_config_file=True)
parser.add("--grain", required=True)
parser.add("--stone", required=True)
parser.add("--sacks", required=True)
parser.parse()
${WORK}`;
  const { spec } = await readScript(script, {
    python,
    files: { 'mill.ini': 'grain = rye' },
    env: { MILL_STONE: 'flint' },
  });
  expect(valuesOf(spec, '-c more.ini')).toEqual({ c: 'more.ini', grain: 'rye', stone: 'flint', sacks: null });
  expect([argumentOf(spec, 'c')?.widget, argumentOf(spec, 'sacks')?.env]).toEqual(['file', 'MILL_SACKS']);
});

test.each([
  ['never reads its arguments, even with consent', `"""Sorts the post."""\n${WORK}`, true],
  ['reads them by hand, without consent', `"""Sorts the post."""\nimport sys\n${WORK}\nprint(sys.argv[1])`, false],
  ['reads them by hand and has no help', '"""Sorts the post."""\nimport sys\nopen(sys.argv[1])', true],
])('a script that %s gets a box for them', async (_, script, consents) => {
  const { spec, notices } = await readScript(script, { consents });
  expect([spec.description, destsOf(spec), notices.length]).toEqual(['Sorts the post.', ['...'], 1]);
  expect(valuesOf(spec, '-x a')).toEqual({ '...': ['-x', 'a'] });
});

test("a file beside the script with a standard module's name is not run by the probe", async () => {
  const files = Object.fromEntries(['copy', 'threading', 'ast', 'traceback'].map((name) => [`${name}.py`, WORK]));
  const { spec } = await readScript('import argparse\nargparse.ArgumentParser().parse_args()', { files });
  expect(spec.parser).toEqual({ library: 'argparse', version: expect.stringMatching(/^3\.\d+\.\d+$/) });
});

test('a console script that looks up its entry point is followed to its parser', async () => {
  const script = `from importlib.metadata import distribution
def load_entry_point(_, group, name): return next(iter(distribution("kiln").entry_points)).load()
load_entry_point("kiln==1", "console_scripts", "kiln")()`;
  const files = {
    'lib/kiln-1.dist-info/entry_points.txt': '[console_scripts]\nkiln = kiln.cli:main',
    'lib/kiln/cli.py': `import argparse\ndef main(): argparse.ArgumentParser().parse_args(); ${WORK}`,
  };
  const { spec } = await readScript(script, { files, env: { PYTHONPATH: 'lib' } });
  expect(spec.parser?.library).toBe('argparse');
});

withLibrary('click', 'a click command that passes on unknown options takes further arguments', async (python) => {
  const script = `import click
click.Command("t", context_settings={"ignore_unknown_options": True, "allow_extra_args": True})()`;
  expect(valuesOf((await readScript(script, { python })).spec, '--any 1')).toEqual({ '...': ['--any', '1'] });
});
