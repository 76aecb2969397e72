// Runs the transformers of one layer, in kustomize's order.
import { at, textOf, type Cell } from '../cell.js';
import { given, isOn, listSetting, setting } from '../read/settings.js';
import { DEFAULT_FIELD_SPECS, METADATA_LABELS, type FieldSpecName } from './default-field-specs.js';
import { extendSpecs, readFieldSpecs, type FieldSpec } from './field-specs.js';
import { addAffix, addPairs, setNamespace, setReplicas } from './field-transformers.js';
import { runGenerator } from './generators.js';
import { setImages } from './images.js';
import type { Layer } from './layer.js';
import { applyMergePatch, applyPatch } from './patches.js';
import { applyReplacements } from './replacements.js';

/** Runs the transformers that the fields of a kustomization stand for. */
export function runTransformers(layer: Layer, settings: Cell): void {
  const { made } = layer;
  const each = (...fields: string[]): Cell[] => listSetting(settings, ...fields);
  const specs = (name: FieldSpecName): FieldSpec[] =>
    extendSpecs(
      DEFAULT_FIELD_SPECS[name],
      made.configurations.flatMap((configuration) => readFieldSpecs(configuration, name)),
    );

  for (const entry of each('patchesStrategicMerge')) applyMergePatch(layer, entry);
  for (const entry of each('patches')) applyPatch(layer, entry);
  const { resources } = made;
  setNamespace(resources, given(settings, 'namespace'), specs('namespace'));
  addAffix(resources, 'prefix', given(settings, 'namePrefix'), specs('namePrefix'));
  addAffix(resources, 'suffix', given(settings, 'nameSuffix'), specs('nameSuffix'));
  for (const entry of each('labels')) {
    const own = [...readFieldSpecs(entry, 'fields'), ...specs('labels')];
    const defaults = isOn(entry, 'includeSelectors')
      ? specs('commonLabels')
      : [...METADATA_LABELS, ...(isOn(entry, 'includeTemplates') ? specs('templateLabels') : [])];
    addPairs(resources, setting(entry, 'pairs'), extendSpecs(defaults, own));
  }
  addPairs(resources, setting(settings, 'commonLabels'), specs('commonLabels'));
  addPairs(resources, setting(settings, 'commonAnnotations'), specs('commonAnnotations'));
  for (const entry of each('patchesJson6902')) applyPatch(layer, entry);
  for (const entry of each('replicas')) setReplicas(resources, entry, specs('replicas'));
  for (const entry of each('images', 'imageTags')) setImages(resources, entry, specs('images'));
  applyReplacements(layer, settings);
}

/** Runs a built-in plugin of `generators` or `transformers`, and tells whether it is a known one. */
export function runPlugin(layer: Layer, settings: Cell): boolean {
  const { resources } = layer.made;
  const specs = readFieldSpecs(settings, 'fieldSpecs');
  switch (textOf(at(settings, 'kind'))) {
    case 'ConfigMapGenerator':
      runGenerator(layer, 'ConfigMap', settings);
      break;
    case 'SecretGenerator':
      runGenerator(layer, 'Secret', settings);
      break;
    case 'PatchTransformer':
    case 'PatchJson6902Transformer':
      applyPatch(layer, settings);
      break;
    case 'PatchStrategicMergeTransformer':
      for (const entry of [...listSetting(settings, 'paths'), given(settings, 'patches')]) {
        if (entry) applyMergePatch(layer, entry);
      }
      break;
    case 'NamespaceTransformer':
      setNamespace(resources, given(setting(settings, 'metadata'), 'namespace'), specs, settings);
      break;
    case 'PrefixTransformer':
    case 'SuffixTransformer':
    case 'PrefixSuffixTransformer':
      addAffix(resources, 'prefix', given(settings, 'prefix'), specs);
      addAffix(resources, 'suffix', given(settings, 'suffix'), specs);
      break;
    case 'LabelTransformer':
      addPairs(resources, setting(settings, 'labels'), specs);
      break;
    case 'AnnotationsTransformer':
      addPairs(resources, setting(settings, 'annotations'), specs);
      break;
    case 'ReplicaCountTransformer':
      setReplicas(resources, setting(settings, 'replica'), specs);
      break;
    case 'ImageTagTransformer':
      setImages(resources, setting(settings, 'imageTag'), specs);
      break;
    case 'ReplacementTransformer':
      applyReplacements(layer, settings);
      break;
    default:
      return false;
  }
  return true;
}
