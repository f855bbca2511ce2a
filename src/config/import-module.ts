/** The build keeps this out of the bundle, whose precompiled code cannot call `import()`. */
export const importModule = (url: string): Promise<Record<string, unknown>> => import(url);
