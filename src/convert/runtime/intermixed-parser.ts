import * as argparse from 'argparse';

/** A subparser whose options may stand between its positionals. */
export class IntermixedParser extends argparse.ArgumentParser {
  override parse_known_args<T extends object>(args?: string[], namespace?: T): [T, string[]] {
    return this.parse_known_intermixed_args(args, namespace);
  }
}
