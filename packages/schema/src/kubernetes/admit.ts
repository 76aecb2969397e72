import { isValueObject, setKey } from '@pathspan/core';
import type { PathKey, Value, ValueObject } from '@pathspan/core';
import { didYouMean, listValues } from '../explain/wording.js';

/** Every resource may have these, whether or not its schema lists them. */
const RESOURCE_KEYS = ['apiVersion', 'kind', 'metadata'];

type OnUnknown = (path: PathKey[], message: string) => void;

/** What the schemas around a value say of its unknown fields. */
interface Setting {
  readonly isResource?: boolean;
  readonly keepsUnknown?: boolean;
}

function withDefaults(object: ValueObject, properties: ValueObject): ValueObject {
  for (const [key, schema] of Object.entries(properties)) {
    if (Object.hasOwn(object, key) || !isValueObject(schema)) continue;
    if (schema.default !== undefined) {
      setKey(
        object,
        key,
        admitValue(schema.default, schema, [], () => {}, {}),
      );
    }
  }
  return object;
}

function admitValue(
  value: Value,
  schema: Value | undefined,
  path: PathKey[],
  onUnknown: OnUnknown,
  setting: Setting,
): Value {
  if (!isValueObject(schema)) return value;
  if (value === null && schema.nullable !== true) return schema.default ?? null;
  const keepsUnknown =
    setting.keepsUnknown === true || schema['x-kubernetes-preserve-unknown-fields'] === true;
  if (Array.isArray(value)) {
    return value.map((item, index) =>
      admitValue(item, schema.items, [...path, index], onUnknown, { keepsUnknown }),
    );
  }
  if (!isValueObject(value) || (schema.type ?? 'object') !== 'object') return value;

  const isResource = setting.isResource ?? schema['x-kubernetes-embedded-resource'] === true;
  const properties = isValueObject(schema.properties) ? schema.properties : {};
  const admitted: ValueObject = {};
  for (const [key, member] of Object.entries(value)) {
    const own = Object.hasOwn(properties, key) ? properties[key] : schema.additionalProperties;
    if (member === null && isValueObject(own) && own.nullable !== true) continue;
    if (isResource && RESOURCE_KEYS.includes(key)) {
      setKey(admitted, key, member);
    } else if (own !== undefined || keepsUnknown) {
      setKey(admitted, key, admitValue(member, own, [...path, key], onUnknown, {}));
    } else {
      const unused = Object.keys(properties).filter((name) => !Object.hasOwn(value, name));
      const message = `unknown field ${listValues([key])}, which Kubernetes refuses or drops`;
      onUnknown([...path, key], message + didYouMean(key, unused));
    }
  }
  return withDefaults(admitted, properties);
}

/**
 * A copy of a resource as the API server validates it: without unknown fields, without nulls where
 * the schema is not `nullable`, and with the schema's defaults.
 */
export function admit(resource: Value, schema: ValueObject, onUnknown: OnUnknown): Value {
  return admitValue(resource, schema, [], onUnknown, { isResource: true });
}
