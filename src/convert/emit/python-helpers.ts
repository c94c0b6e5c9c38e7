import { tailor } from './layout.js';

const EXIT = String.raw`class DocoptExit(SystemExit):
    """A refused command line. Its message ends with the usage."""

    usage = ""

    def __init__(self, message=""):
        super().__init__(f"{message}\n{self.usage}".strip())


class Parser(argparse.ArgumentParser):
    """Refuses a command line by raising DocoptExit."""

    def error(self, message):
        DocoptExit.usage = self.format_usage().strip()
        raise DocoptExit(message)`;

const ATTRIBUTES = String.raw`class Arguments(dict):
    """Also gives "--dry-run" as .dry_run and "<name>" as .name."""

    def __getattr__(self, name):
        for key, value in self.items():
            if key.lstrip("-").strip("<>").replace("-", "_") == name:
                return value
        raise AttributeError(name)`;

const CHECKED = String.raw`def checked(PARAMETERS):
    """Make an argparse type that enforces these rules."""

    def check(word):
        try: #? rule.number
            value = number(word) if number else word #? rule.number
        except ValueError: #? rule.number
            message = f"invalid {number.__name__} value: {word!r}" #? rule.number
            raise argparse.ArgumentTypeError(message) from None #? rule.number
        if least is not None and value < least: #? rule.least
            raise argparse.ArgumentTypeError(f"{word} is less than {least}") #? rule.least
        if most is not None and value > most: #? rule.most
            raise argparse.ArgumentTypeError(f"{word} is more than {most}") #? rule.most
        if endings and not word.lower().endswith(tuple(endings)): #? rule.endings
            raise argparse.ArgumentTypeError(f"expected {' or '.join(endings)}") #? rule.endings
        result = value if convert else word #? rule.convert
        if choices and RESULT not in choices: #? rule.choices
            raise argparse.ArgumentTypeError(f"{word!r} is not one of {choices}") #? rule.choices
        return RESULT

    def check_each(text): #? rule.separator
        return [check(word) for word in text.split(separator)] if text else [] #? rule.separator
 #? rule.separator
    return check_each if separator else check #? rule.separator
    return check #? !rule.separator`;

const COMMANDS = `def commands_of(parser):
    """Give the parser of each subcommand, by its name."""
    for action in parser._actions:
        if action.nargs == argparse.PARSER:
            return action.choices
    return {}


def options_of(parser):
    """Give the action of each flag, at any depth."""
    actions = dict(parser._option_string_actions)
    for command in commands_of(parser).values():
        actions.update(options_of(command))
    return actions`;

const ADAPTER = String.raw`def parse_like_docopt(parser, argv): #? !optionsFirst
def parse_like_docopt(parser, argv, options_first=False): #? optionsFirst
    """Parse by docopt's rules: an option may stand anywhere, and only once."""
    if isinstance(argv, str): #? argvText
        argv = argv.split() #? argvText
    rest = list(sys.argv[1:] if argv is None else argv)
    actions = options_of(parser) #? commands
    actions = parser._option_string_actions #? !commands
    given, options, words = set(), [], []

    def take(name, value):
        flags = [name] if name in actions else [f for f in actions if f.startswith(name)]
        if len(flags) != 1:
            parser.error(f"{'ambiguous' if flags else 'unrecognized'} option: {name}")
        action = actions[flags[0]]
        flag = action.option_strings[-1]
        repeats = isinstance(action, (argparse._AppendAction, argparse._CountAction)) #? repeats
        if flag in given and not repeats: #? repeats
        if flag in given: #? !repeats
            parser.error(f"{flag} may be given only once")
        if value is None and action.nargs != 0:
            if not rest or rest[0] == "--":
                parser.error(f"{flag} needs a value")
            value = rest.pop(0)
        given.add(flag)
        options.append(flag if value is None else f"{flag}={value}")

    while rest and rest[0] != "--" and not (options_first and words): #? optionsFirst
    while rest and rest[0] != "--": #? !optionsFirst
        word = rest.pop(0)
        if word.startswith("--"):
            name, equals, value = word.partition("=")
            take(name, value if equals else None)
        elif word[:2] in actions or re.match(r"-(?!\.?\d[\d.eE+-]*$).", word):
            for end, letter in enumerate(word[1:], 2):
                name = f"-{letter}"
                if name in actions and actions[name].nargs != 0:
                    take(name, word[end:] or None)
                    break
                take(name, None)
        else:
            words.append(word)
    if rest and not (options_first and words): #? optionsFirst
    if rest: #? !optionsFirst
        given.add(rest.pop(0)) #? dashes
        rest.pop(0) #? !dashes
    words += rest

    if "--version" in options: #? version
        parser.parse_args(["--version"]) #? version
    # argparse needs the commands first, and each option behind its own command. #? commands
    chosen, commands = parser, [] #? commands
    while words and words[0] in commands_of(chosen): #? commands
        chosen = commands_of(chosen)[words[0]] #? commands
        commands.append(words.pop(0)) #? commands
    foreign = sorted(given - {"--", *chosen._option_string_actions}) #? commands
    if foreign and not (words and commands_of(chosen)): #? commands
        chosen.error(f"{foreign[0]} cannot be used here") #? commands
    if foreign: #? commands
        chosen.error(f"unknown command: {words[0]}") #? commands
    if any(word.startswith("-") for word in words):
        words.insert(0, "--")
    args = parser.parse_args(ORDER) #? given
    args.given = given #? given
    return args #? given
    return parser.parse_args(ORDER) #? !given`;

const RULES = ['number', 'least', 'most', 'endings', 'choices', 'separator', 'convert'];

function checked(used: ReadonlySet<string>): string {
  const parameters = RULES.filter((rule) => used.has(`rule.${rule}`)).map(
    (rule) => `${rule}=${rule === 'convert' ? 'False' : 'None'}`,
  );
  const code = tailor(CHECKED, used)
    .replace('PARAMETERS', parameters.join(', '))
    .replaceAll('RESULT', used.has('rule.convert') ? 'result' : 'word');
  const readsValue = ['least', 'most', 'convert'].some((rule) => used.has(`rule.${rule}`));
  return readsValue
    ? code
    : code.replace('value = number(word) if number else word', 'if number:\n                number(word)');
}

/** The names that the helpers offer, each where it is used. */
export const PYTHON_HELPERS = ['Arguments', 'DocoptExit', 'Parser', 'checked', 'parse_like_docopt'];

/** The classes and functions that generated code shares, with only what is used. */
export function pythonHelpers(used: ReadonlySet<string>): string[] {
  const order = used.has('commands') ? 'commands + options + words' : 'options + words';
  return [
    (used.has('DocoptExit') || used.has('Parser')) && EXIT,
    used.has('Arguments') && ATTRIBUTES,
    used.has('checked') && checked(used),
    used.has('commands') && COMMANDS,
    used.has('adapter') && tailor(ADAPTER, used).replace('ORDER', order),
  ].filter((code) => code !== false);
}

/** The standard modules that the helpers and a parser need. */
export const pythonModules = (used: ReadonlySet<string>): string[] =>
  used.has('adapter') ? ['argparse', 're', 'sys'] : ['argparse'];
