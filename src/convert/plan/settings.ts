import { argumentsIn, type ArgumentPlan, type Member } from './plan.js';

/** The argument whose titled group the member stands in. An exclusive group can stand in one only as a whole. */
export function sharedTitle(member: Member): ArgumentPlan | undefined {
  const [first, ...others] = argumentsIn(member);
  return others.every(({ title }) => title === first?.title) ? first : undefined;
}

/** Node's streams know no text and binary modes. */
export const nodeFileMode = (mode: string): string => mode.replace(/[bt]/g, '').replace(/^x/, 'wx');
