// What scripts/validators.js generates.
declare module '#built/validators' {
  const modules: Readonly<Record<string, () => unknown>>;
  export default modules;
}
