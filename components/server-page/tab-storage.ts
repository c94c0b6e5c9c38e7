/** What one tab keeps across a reload. The page's path is its server's own, so no other form reads it. */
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
      // Storage is blocked or full, and a reload then starts afresh.
    }
  },
};
