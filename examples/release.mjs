// A release script with the usual mistakes. `npm run demo` lints it, fixes a copy and runs both.
import { $ } from 'command-stream';

const [version, notes] = process.argv.slice(2);
const isPrerelease = version.includes('-');

await $`git tag "v${version}"`;
await $`gh release create "v${version}" --notes "${notes}" ${isPrerelease ? '--prerelease' : ''}`;
