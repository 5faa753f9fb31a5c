// npm runs this, twice, when it installs rsm from a git URL. Under pnpm, which builds the workspace through
// turbo, it does nothing.
if (!process.env.npm_config_user_agent?.startsWith('pnpm')) await import('./bundle.mjs');
