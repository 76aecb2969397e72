#!/usr/bin/env bash
# Builds the command in the action's own checkout, and puts it on the PATH of later steps.
set -euo pipefail

if ! node -e 'process.exit(parseInt(process.versions.node) < 20 ? 1 : 0)'; then
  echo 'pathspan needs Node 20 or later; add actions/setup-node before this step.' >&2
  exit 2
fi
node "$GITHUB_ACTION_PATH/scripts/setup.mjs" --command

bin="$RUNNER_TEMP/pathspan-bin"
mkdir -p "$bin"
printf '#!/usr/bin/env bash\nexec %q %q "$@"\n' \
  "$(command -v node)" "$GITHUB_ACTION_PATH/packages/cli/dist/pathspan.cjs" >"$bin/pathspan"
chmod +x "$bin/pathspan"
echo "$bin" >>"$GITHUB_PATH"
