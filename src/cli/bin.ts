#!/usr/bin/env node
import { main } from './main.js';

// A closed pipe is not an error: programs such as `head` stop reading early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

process.exitCode = await main(process.argv.slice(2), process);
