// `cem analyze` writes dist/custom-elements.json from the element's source and its JSDoc.

const ENTRY = 'dist/lib/element.js';

/** Lit and the browser call these members. They are not for users of the element. */
const LIFECYCLE = /^(?:form[A-Z]\w+Callback|formAssociated|observedAttributes|styles|properties)$/;

/**
 * The analyzer describes source files, but users import one built module, and see only the public members.
 * @type {import('@custom-elements-manifest/analyzer').Plugin}
 */
const describeBuiltModule = {
  name: 'describe-built-module',
  packageLinkPhase({ customElementsManifest: manifest }) {
    const element = manifest.modules
      .flatMap(({ declarations = [] }) => declarations)
      .find(({ name }) => name === 'CliForm');
    if (element?.kind !== 'class') throw new Error('The analyzer found no class CliForm.');
    element.members = element.members?.filter(
      ({ name, privacy = 'public' }) => privacy === 'public' && !LIFECYCLE.test(name),
    );
    const declaration = { name: 'CliForm', module: ENTRY };
    manifest.modules = [
      {
        kind: 'javascript-module',
        path: ENTRY,
        declarations: [element],
        exports: [
          { kind: 'js', name: 'CliForm', declaration },
          { kind: 'custom-element-definition', name: 'cli-form', declaration },
        ],
      },
    ];
  },
};

export default {
  globs: ['components/form/cli-form.ts'],
  outdir: 'dist',
  litelement: true,
  packagejson: false,
  plugins: [describeBuiltModule],
};
