import backup from '../examples/usages/backup.txt?raw';
import greet from '../examples/usages/greet.txt?raw';
import poster from '../examples/usages/poster.txt?raw';
import route from '../examples/usages/route.txt?raw';
import wrap from '../examples/usages/wrap-help.txt?raw';

/** The example texts by title. The playground opens on the first. */
export const EXAMPLES: Readonly<Record<string, string>> = {
  'backup: commands': backup,
  'greet: a small start': greet,
  'poster: widgets': poster,
  'route: nested commands': route,
  'wrap: --help output': wrap,
};
