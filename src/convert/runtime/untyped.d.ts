/** A source file's text without its type annotations. scripts/strip-types.js makes it at build time. */
declare module '*?untyped' {
  const source: string;
  export default source;
}
