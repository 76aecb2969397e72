import { parsePath } from '@pathspan/core';
import type { Finding } from '../finding.js';
import { countChoosers } from './lookup.js';
import type { Lookup } from './lookup.js';

/**
 * Restates a finding about a saved part of a build, such as a file of `helm template --output-dir`,
 * as one about a resource. The numbers of that file's documents are not those of the whole build.
 * It gives `undefined` if the file does not tell the resource.
 */
export function byResource(finding: Finding, file: Lookup): Finding | undefined {
  const { location, target, doubt } = file.atPath(finding);
  if (doubt || (location.match === 'none' && !file.namesDocument(target))) return undefined;
  const declared = file.resources.at(location.document);
  // A template's name is not yet the generated one.
  if (!declared?.kind || !declared.name || declared.name.includes('{{')) return undefined;
  const { kind, name, namespace, apiVersion } = declared;
  const resource = { kind, name, namespace, apiVersion };
  const steps = parsePath(target.path);
  const path = steps.slice(countChoosers(steps));
  return { message: finding.message, rule: finding.rule, file: finding.file, resource, path };
}
