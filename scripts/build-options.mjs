// What the packages' builds and a git install's build have in common.

/** In CommonJS, `import()` would start Node's other loader, and load a second copy of every layer. */
const requireOwnCode = {
  name: 'require-own-code',
  renderChunk(code) {
    if (this.format !== 'cjs') return undefined;
    return {
      code: code.replace(/\bimport\(("(?:@rsm|\.)\/[^"]+")\)/g, 'Promise.resolve().then(() => require($1))'),
    };
  },
};

export const buildOptions = {
  target: 'es2022',
  // Entry points share their code, so that each class exists once.
  splitting: true,
  // This has Rollup make the CommonJS. The default, Sucrase, turns `?.` into calls of helpers, which slows hot
  // loops, and breaks the script that a report copies from its own source.
  treeshake: true,
  plugins: [requireOwnCode],
  // Left for the user's runtime or bundler, which picks the browser build where it needs it.
  external: ['#csv-parse', '#highs'],
};
