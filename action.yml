name: pathspan
description: Validate configuration files, or give a scanner's findings their lines.
branding:
  icon: map-pin
  color: blue

inputs:
  command:
    description: validate, annotate, or install to only put pathspan on the PATH of later steps.
    default: validate
  files:
    description: For validate, the files, folders or globs, one on each line.
    default: .
  schema:
    description: For validate, a JSON Schema, a custom resource definition, or auto.
  findings:
    description: For annotate, the file that holds the scanner's output.
  trace:
    description: For annotate, the chart, kustomization or Terraform folder that the scanned text was generated from.
  args:
    description: Further arguments, one on each line, such as --values=prod.yaml.
  output:
    description: The form of the report, such as github or sarif.
    default: github
  output-file:
    description: A file for the report. By default it goes to the log.
  working-directory:
    description: The folder to run in.
    default: .

runs:
  using: composite
  steps:
    - name: Install pathspan
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/scripts/action/install.sh"
    # An input is never a part of the script's text, so it cannot be run as a command.
    - name: Run pathspan
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        INPUT_COMMAND: ${{ inputs.command }}
        INPUT_FILES: ${{ inputs.files }}
        INPUT_SCHEMA: ${{ inputs.schema }}
        INPUT_FINDINGS: ${{ inputs.findings }}
        INPUT_TRACE: ${{ inputs.trace }}
        INPUT_ARGS: ${{ inputs.args }}
        INPUT_OUTPUT: ${{ inputs.output }}
        INPUT_OUTPUT_FILE: ${{ inputs.output-file }}
      run: bash "$GITHUB_ACTION_PATH/scripts/action/run.sh"
