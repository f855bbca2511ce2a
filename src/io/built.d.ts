// What scripts/build.js generates.

declare module '#built/assets' {
  const assets: Readonly<Record<string, () => string>>;
  export default assets;
}

declare module '#built/identity' {
  const identity: string;
  export default identity;
}
