import 'cli-form/element';
import type { CliForm, FormDetail } from 'cli-form/element';
import { useState, type DetailedHTMLProps, type HTMLAttributes, type ReactElement } from 'react';

type CliFormProps = DetailedHTMLProps<HTMLAttributes<CliForm>, CliForm> &
  Partial<Pick<CliForm, 'usage' | 'spec' | 'argv' | 'run'>> & {
    'oncli-form-change'?: (event: CustomEvent<FormDetail>) => void;
  };

declare module 'react/jsx-runtime' {
  // React 19 sets a custom element's properties, and listens for the event that follows "on".
  export namespace JSX {
    interface IntrinsicElements {
      'cli-form': CliFormProps;
    }
  }
}

export function Greeter(): ReactElement {
  const [argv, setArgv] = useState<string[] | null>(['Ada']);
  return (
    <>
      <cli-form
        usage="Usage: greet [--loud] <name>"
        argv={argv}
        oncli-form-change={({ detail }) => setArgv(detail.argv)}
      />
      <output>{argv?.join(' ') ?? 'Not complete yet'}</output>
      <button onClick={() => setArgv(['--loud', 'Grace'])}>Greet Grace</button>
    </>
  );
}
