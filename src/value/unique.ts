export const unique = <T>(items: Iterable<T>): T[] => [...new Set(items)];
