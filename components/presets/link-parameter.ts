export const LINK_PARAMETER = 'cli-form';

export const hasLinkedState = (): boolean => location.hash.includes(`${LINK_PARAMETER}=`);
