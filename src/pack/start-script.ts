import { safeFileName } from '../server/files/typed-path.js';
import { nodeFileName, RUNTIME_FOLDER } from './manifest.js';

export interface StartScript {
  readonly name: string;
  readonly text: string;
}

const ENTRY = ['dist', 'lib', 'packed.js'];
const INCOMPLETE = `${RUNTIME_FOLDER} is missing or incomplete. Unpack the whole folder, and start this file in it.`;

function forWindows(): string {
  const inRuntime = (...path: string[]): string => `"%~dp0${[RUNTIME_FOLDER, ...path].join('\\')}"`;
  const node = inRuntime(nodeFileName('win32'));
  // Explorer starts a file in a zip archive with nothing beside it. Without the pause, the window would close unread.
  return [
    '@echo off',
    `if not exist ${node} (echo ${INCOMPLETE}& pause& exit /b 1)`,
    `${node} ${inRuntime(...ENTRY)} %*`,
    'if %errorlevel% neq 0 (pause& exit /b 1)',
    '',
  ].join('\r\n');
}

/** The script needs nothing on PATH. It shows a dialog only if Node cannot start: later failures show in the browser. */
function forPosix(): string {
  return `#!/bin/sh
case $0 in */*) here=\${0%/*} ;; *) here=. ;; esac
node="$here/${RUNTIME_FOLDER}/node"
entry="$here/${RUNTIME_FOLDER}/${ENTRY.join('/')}"

fail() {
  printf '%s\\n' "$1" >&2
  if [ -t 0 ]; then
    printf 'Press Enter to close. ' >&2
    read -r _
  elif [ -n "$DISPLAY$WAYLAND_DISPLAY" ]; then
    zenity --error --no-markup --text="$1" || kdialog --error "$1" || xmessage "$1"
  fi 2>/dev/null
  exit 1
}

[ -f "$node" ] && [ -f "$entry" ] || fail '${INCOMPLETE}'
[ -x "$node" ] || chmod +x "$node"
reason=$("$node" --version 2>&1) || fail "This folder does not run on this system: $reason"
exec "$node" "$entry" "$@"
`;
}

/** The file to double-click. */
export function startScript(title: string, platform: NodeJS.Platform): StartScript {
  const extension = platform === 'win32' ? '.cmd' : platform === 'darwin' ? '.command' : '.sh';
  return {
    name: safeFileName(`Start ${title}${extension}`, platform),
    text: platform === 'win32' ? forWindows() : forPosix(),
  };
}
