import { isRecord } from '../../model/json.js';
import type { Spec } from '../../model/spec.js';
import { planByParser } from './from-parser.js';
import { planByPattern } from './from-pattern.js';
import type { ConversionPlan, PlanOptions } from './plan.js';

/** Throws a TypeError that explains how to get a Spec, if the value is not one. */
export function checkIsSpec(spec: unknown): void {
  if (isRecord(spec) && Array.isArray(spec.arguments) && Array.isArray(spec.commands)) return;
  const given = typeof spec === 'string' ? 'a string' : spec === null ? 'null' : `this ${typeof spec}`;
  throw new TypeError(`Expected a Spec, not ${given}. Make one with parseUsage(), loadSpec() or fromArgparse().`);
}

/** Plans the argparse code for a Spec. */
export function planSpec(spec: Spec, options: PlanOptions = {}): ConversionPlan {
  checkIsSpec(spec);
  if (spec.dialect === 'argparse') return planByParser(spec, options.isLive ?? false);
  return planByPattern(spec, spec.name, { ...options, version: options.version ?? spec.programVersion });
}
