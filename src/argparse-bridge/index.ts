export { fromArgparse, type ParserOverrides } from './from-argparse.js';
