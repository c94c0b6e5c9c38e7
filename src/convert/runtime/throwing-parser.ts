import * as argparse from 'argparse';

/** Throws where argparse would print a message and exit. */
export class Parser extends argparse.ArgumentParser {
  override error(message: string): void {
    throw new Error(`${message}\n${this.format_usage().trim()}`);
  }
}
