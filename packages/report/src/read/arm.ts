function where(type: string, name: string): string {
  return `resources[type=${JSON.stringify(type)}][name=${JSON.stringify(name)}]`;
}

/** The paths at which an ARM template may write the resource of this type and name. */
export function armResource(type: string, name: string): string[] {
  return [where(type, name), `resources[*].${where(type, name)}`];
}

/**
 * The same for an id such as `Microsoft.Network/virtualNetworks/net/subnets/a`, in which types and
 * names alternate. A child is written either with its whole type, or inside its parent.
 */
export function armResourceById(id: string): string[] {
  const [provider, ...steps] = id.split('/');
  const types = steps.filter((_, at) => at % 2 === 0);
  const names = steps.filter((_, at) => at % 2 === 1);
  const nested = names.map((name, at) =>
    where(at === 0 ? `${provider}/${types[0]}` : types[at]!, name),
  );
  return [...armResource([provider, ...types].join('/'), names.join('/')), nested.join('.')];
}
