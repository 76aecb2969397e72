import type { ValueObject } from '@pathspan/core';
import { remotes } from 'json-schema-library/remotes';

const withoutScheme = (address: string): string => address.replace(/^https?:|#$/g, '');

/** The published meta-schema at an address. These are built in, so that nobody has to load them. */
export function metaSchemaAt(address: string): ValueObject | undefined {
  if (!address.includes('//json-schema.org/')) return undefined;
  const wanted = withoutScheme(address).replace('.org/schema', '.org/draft-07/schema');
  return (remotes as ValueObject[]).find(
    (schema) => withoutScheme((schema.$id ?? schema.id) as string) === wanted,
  );
}
