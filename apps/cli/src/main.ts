#!/usr/bin/env node
import { reportFailure } from './failure.js';
import { createProgram } from './program.js';
import { tolerateClosedPipes } from './terminal/output.js';

tolerateClosedPipes();
await createProgram().parseAsync().catch(reportFailure);
