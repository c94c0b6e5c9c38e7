export { fromArgparse, type ParserOverrides } from './from-argparse.js';
export { toArgparse } from './to-argparse.js';
