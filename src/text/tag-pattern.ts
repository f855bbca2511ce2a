// A file name with a place for an audience, such as `docs/{tag}.json`.

export const TAG_PLACEHOLDER = '{tag}';

export const fileFor = (pattern: string, stem: string): string => pattern.split(TAG_PLACEHOLDER).join(stem);
