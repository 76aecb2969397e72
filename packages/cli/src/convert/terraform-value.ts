import { isValueObject, setKey, type Limits, type Source, type Value } from '@pathspan/core';
import { toTerraformJson } from '@pathspan/hcl';

/** hcl2json hands its numbers over as doubles; our own tree still has the digits of large ones. */
function withAllDigits(theirs: Value, ours: Value | undefined): Value {
  if (typeof ours === 'bigint' && Number(ours) === theirs) return ours;
  if (Array.isArray(theirs) && Array.isArray(ours)) {
    return theirs.map((item, index) => withAllDigits(item, ours[index]));
  }
  if (isValueObject(theirs) && isValueObject(ours)) {
    for (const [key, value] of Object.entries(theirs)) {
      if (Object.hasOwn(ours, key)) setKey(theirs, key, withAllDigits(value, ours[key]));
    }
  }
  return theirs;
}

/** An HCL source's value as hcl2json gives it. */
export async function terraformValue(source: Source, limits: Limits): Promise<Value> {
  const theirs = await toTerraformJson(source.text, { filename: source.filename, limits });
  return withAllDigits(theirs, source.get([]));
}
