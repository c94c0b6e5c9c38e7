/** Returns the address if it is safe to link to. That rules out `javascript:` and all other unknown schemes. */
export function safeLink(address: string): string | undefined {
  return /^(?:https?:\/\/|mailto:)/i.test(address) && URL.canParse(address) ? address : undefined;
}
