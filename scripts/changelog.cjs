// How changesets writes a changelog: each changeset as it stands, with no commit hashes.
module.exports = {
  getReleaseLine: async ({ summary }) => `\n${summary.trim()}\n`,
  getDependencyReleaseLine: async (_, updated) =>
    updated.length === 0
      ? ''
      : `\nGoes with ${updated.map(({ name, newVersion }) => `\`${name}\` ${newVersion}`).join(', ')}.\n`,
};
