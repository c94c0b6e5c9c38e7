/** @type {(css: string) => string} */
const tightCss = (css) =>
  css
    .replace(/\s+/g, ' ')
    .replace(/ ?([{};,>]) ?/g, '$1')
    .replaceAll(': ', ':')
    .replaceAll(';}', '}');

/**
 * Takes the indentation out of Lit's templates, which a minifier must leave alone.
 * @returns {import('vite').Plugin}
 */
export function tightTemplates() {
  return {
    name: 'tight-templates',
    applyToEnvironment: ({ config }) => config.consumer === 'client',
    transform: (code, id) =>
      /\/components\/.*\.ts$/.test(id)
        ? code
            .replace(/css`[^`]*`/g, tightCss)
            .replace(/\n\s+(?=[@?.\w-]+=[$"])/g, ' ')
            .replace(/\n\s+(?=\/?>)/g, '')
            .replace(/\n\s+/g, '\n')
        : null,
  };
}
