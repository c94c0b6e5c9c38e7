/** What a tab keeps across a reload. The keys contain the server's random path, so no other form reads them. */
export const tabStorage = {
  read(name: 'state' | 'run'): string | undefined {
    try {
      return sessionStorage.getItem(location.pathname + name) ?? undefined;
    } catch {
      return undefined;
    }
  },
  write(name: 'state' | 'run', text: string): void {
    try {
      sessionStorage.setItem(location.pathname + name, text);
    } catch {
      // Storage is blocked or full, so a reload starts with an empty form.
    }
  },
};
