#!/usr/bin/env bash
# Turns the action's inputs, which arrive as INPUT_* variables, into one run of the command.
set -euo pipefail

fail() {
  echo "pathspan: $1" >&2
  exit 2
}

# Adds each line of a text that is not empty as one argument.
add_lines() {
  while IFS= read -r line; do
    line=${line%$'\r'}
    if [[ -n $line ]]; then args+=("$line"); fi
  done <<<"$1"
}

args=("$INPUT_COMMAND" "--output=$INPUT_OUTPUT")
add_lines "$INPUT_ARGS"
if [[ -n $INPUT_SCHEMA ]]; then args+=("--schema=$INPUT_SCHEMA"); fi
if [[ -n $INPUT_TRACE ]]; then args+=("--trace=$INPUT_TRACE"); fi

case $INPUT_COMMAND in
install) exit 0 ;;
validate)
  [[ -z $INPUT_FINDINGS ]] || fail 'the input "findings" needs "command: annotate"'
  args+=(--)
  add_lines "$INPUT_FILES"
  ;;
annotate)
  [[ -n $INPUT_FINDINGS ]] || fail 'annotate needs the input "findings"'
  args+=(-- "$INPUT_FINDINGS")
  ;;
*) fail 'the input "command" must be validate, annotate or install' ;;
esac

if [[ -n $INPUT_OUTPUT_FILE ]]; then exec >"$INPUT_OUTPUT_FILE"; fi
exec pathspan "${args[@]}"
