import identity from '#built/identity';

/** Differs between two tools that may give different results: by their code, their libraries or their Node. */
export const toolIdentity = (): string => `${identity} node@${process.versions.node}`;
