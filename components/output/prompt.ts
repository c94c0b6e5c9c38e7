// Decides from printed text whether a program is asking something, and whether the answer is a password.

const ENDS_LIKE_PROMPT = /(?:[?:>：]|[\])] )\s*$/;
const STARTS_LIKE_PROMPT = /^\s*(?:please|enter|type|give)\b/i;

const SECRET_WORD =
  /pass(?:word|wd|phrase|code|wort)|\b(?:secret|token|pin|otp|api[ _-]?key)\b|kennwort|wachtwoord|mot de passe|contraseña|senha|hasło|пароль|密码|密碼|パスワード|비밀번호/i;
/** Questions about a password, whose answer is something else. */
const ABOUT_A_SECRET =
  /\b(?:length|how (?:many|long)|number of|y(?:es)?\/no?|(?:password|token|secret) (?:file|name|hint))\b/i;

/** Whether a line is phrased as a question or a request. */
export function isPrompt(line: string): boolean {
  return ENDS_LIKE_PROMPT.test(line) || STARTS_LIKE_PROMPT.test(line);
}

/** `before` is the line above the prompt. Without a terminal, Python's `getpass` warns there that it cannot hide. */
export function asksForSecret(prompt: string, before: string): boolean {
  return (SECRET_WORD.test(prompt) && !ABOUT_A_SECRET.test(prompt)) || /password input may be echoed/i.test(before);
}
