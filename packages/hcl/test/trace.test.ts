import { formatPath } from '@pathspan/core';
import { expectOrigin, tracerOf, trailOf } from './trace-support.js';

const resource = (body: string, mark = '') => `${mark}resource "a" "b" {\n${body}\n}\n`;
const locals = (body: string) => `locals {\n${body}\n}\n`;
const variable = (name: string, body = '') => `variable "${name}" {\n${body}\n}\n`;
const dynamic = (each: string, body: string, more = '') =>
  `dynamic "x" {\nfor_each = ${each}\n${more}content {\n${body}\n}\n}\n`;
const shared = (call: string, root = '', body = 'acl = var.acl') => ({
  'infra/main.tf': `module "m" {\nsource = "./m"\n${call}\n}\n${root}`,
  'infra/m/main.tf': variable('acl') + resource(body),
});

describe('the trail', () => {
  test('leads from the answer outwards', () => {
    const trace = expectOrigin(
      shared('acl = var.root', variable('root', '▶default = "x"')),
      'module.m.a.b.acl',
    );
    expect(trailOf(trace)).toEqual([
      'read as var.root by infra/main.tf:3',
      'read as var.acl by infra/m/main.tf:5',
    ]);
    expect(trace.path).toEqual(['module', 'm', 'a', 'b', 'acl']);
    expect(trace.source.get(trace.location.path)).toBe('x');
  });

  test('has what a computed value reads', () => {
    const text = variable('v', 'default = 1') + locals('l = { k = 2 }') + 'data "d" "e" {}\n';
    const trace = expectOrigin(
      text + resource('▶p = "${var.v}-${f([for x in [1] : local.l.k + x], data.d.e.id)}"'),
      'a.b.p',
    );
    expect(trailOf(trace)).toEqual([
      'reads var.v from infra/main.tf:2',
      'reads local.l.k from infra/main.tf:5',
      'reads data.d.e from infra/main.tf:7',
    ]);
  });

  test('has what chose a branch', () => {
    const trace = expectOrigin(
      variable('on', 'default = true') + resource('p = var.on ? ▶1 : 2'),
      'a.b.p',
    );
    expect(trailOf(trace)).toEqual([
      'reads var.on from infra/main.tf:2',
      'chosen by infra/main.tf:5',
    ]);
  });
});

describe('a computed value is answered at its expression', () => {
  test.each([
    'upper(local.s)',
    '"${local.s}!"',
    'a.other.id',
    'flatten([local.s])[0]',
    'local.m[a.other.id]',
    'a.other.id ? local.s : "y"',
    'var.unset ? local.s : "y"',
    'var.unset == null ? local.s : "y"',
    '1 == "1" ? local.s : "y"',
    '0.1 + 0.2 == 0.3 ? local.s : "y"',
    'try(a.other.id, local.s)',
    'try(var.unset.k, local.s)',
    'try([a.other.id], local.s)',
    'coalesce(var.unset, local.s)',
    'lookup(var.unset, "k", local.s)',
    'lookup(merge(local.m, var.unset), "other", local.s)',
    'element(concat(var.unset, [local.s]), 0)',
    '[for v in [local.s] : v if var.unset][0]',
    '"%{ if true }${local.s}%{ endif }"',
  ])('%s', (expression) => {
    const { location } = tracerOf(
      variable('unset') + locals('s = "x"\nm = { k = "x" }') + resource(`p = ${expression}`),
    ).trace('a.b.p');
    expect([location.line, location.match]).toEqual([9, 'exact']);
  });

  test('and a path into it is nearest', () => {
    const trace = expectOrigin(
      locals('▶tags = f()') + resource('tags = local.tags'),
      'a.b.tags.Team',
      { match: 'nearest' },
    );
    expect(trace.location.missing).toBe('Team');
  });

  test('a key that a later argument of merge may replace is uncertain', () => {
    const { note } = expectOrigin(resource('▶tags = merge({ k = 1 }, f())'), 'a.b.tags.k', {
      match: 'nearest',
    });
    expect(note).toMatch(/may replace/);
    expectOrigin(resource('tags = merge(f(), { ▶k = 1 })'), 'a.b.tags.k');
  });
});

test.each([
  'try(concat(toset(["a"]), ["b"])[0], ▶"c")',
  'try(element([{ k = "a" }, {}][*].k, 0), ▶"c")',
  '[for v in (true ? ["b", ▶"a"] : toset(["c"])) : v][0]',
  '(true ? tolist([▶"b", "a"]) : toset(["c"]))[0]',
  '[for v in [{ ▶k = a.other.id }] : try(v.k, "c")][0]',
])(
  'as in Terraform, %s',
  (expression) => void expectOrigin(resource(`p = ${expression}`), 'a.b.p'),
);

describe('variables', () => {
  const files = (use = 'acl = var.root', more = '') => ({
    ...shared(use, variable('root', `default = "d"\n${more}`)),
    'a.tfvars': 'root = "a"',
  });
  const given = { name: 'root', value: 'secret', label: '--var' };

  test('a given value is answered at the line that uses it', () => {
    const trace = expectOrigin(files('▶acl = var.root'), 'module.m.a.b.acl', {
      variables: [{ file: 'a.tfvars' }, given],
    });
    expect(trailOf(trace)).toEqual([
      'set by --var root, and declared at infra/main.tf:5',
      'read as var.acl by infra/m/main.tf:5',
    ]);
  });

  test('a later file takes precedence over a given value', () => {
    expectOrigin({ ...files(), 'a.tfvars': '▶root = "a"' }, 'module.m.a.b.acl', {
      variables: [given, { file: 'a.tfvars' }],
    });
  });

  test('a given value is an expression if its type is no primitive, and decides conditions', () => {
    const text = variable('m', 'type = map(bool)') + resource('p = var.m.on ? 1 : ▶2');
    expectOrigin(text, 'a.b.p', { variables: [{ name: 'm', value: '{ on = "false" }' }] });
  });

  test('one without a value is nearest at its use', () => {
    const { note } = expectOrigin(variable('v') + resource('▶p = var.v'), 'a.b.p', {
      match: 'nearest',
    });
    expect(note).toBe('no file gives var.v a value');
  });

  test('an attribute that the type lacks is dropped', () => {
    const text = variable('v', 'type = object({ k = string })\ndefault = { k = 1, extra = 2 }');
    expectOrigin(text + resource('p = try(var.v.extra, ▶3)'), 'a.b.p');
  });

  test('a variables file of a called module is not read', () => {
    expectOrigin(
      { ...shared('▶acl = 1'), 'infra/m/terraform.tfvars': 'acl = 2' },
      'module.m.a.b.acl',
    );
  });

  test('a missing or broken file is an error, and an undeclared name a warning', () => {
    expect(() => tracerOf(files(), { variables: [{ file: 'gone.tfvars' }] })).toThrow(
      'gone.tfvars: this variables file cannot be read',
    );
    expect(() => tracerOf({ ...files(), 'infra/x.auto.tfvars': 'root = [' })).toThrow(
      /^infra\/x.auto.tfvars:1:/,
    );
    expect(tracerOf(files(), { variables: [{ name: 'rot', value: '' }] }).warnings).toEqual([
      expect.stringContaining('"rot"'),
    ]);
  });
});

describe('instances and blocks', () => {
  test.each([
    [locals('l = [1, ▶2]') + resource('count = 2\np = local.l[count.index]'), 'a.b[1].p'],
    [locals('l = [▶1]') + resource('count = 1\np = local.l[count.index]'), 'a.b.p'],
    [locals('l = { ▶k = 1 }') + resource('for_each = f()\np = local.l[each.key]'), 'a.b["k"].p'],
    [resource('for_each = { ▶"x.y" = 1 }\np = each.value'), ['a', 'b', 'x.y', 'p']],
    [resource('for_each = { ▶p = 1 }\np = each.value'), 'resource.a.b["p"].p'],
    [resource(dynamic('[80, ▶443]', 'p = x.value')), 'a.b.x[1].p'],
    [resource(dynamic('toset([443, ▶80])', 'p = x.key')), 'a.b.x[0].p'],
    [resource(dynamic('{ ▶z = 1, a = 2 }', 'p = it.value', 'iterator = it\n')), 'a.b.x[1].p'],
    [resource(dynamic('[[1], [2, ▶3]]', dynamic('x.value', 'p = x.value'))), 'a.b.x[1].x[1].p'],
    [locals('l = [1, 2]') + resource(`${dynamic('local.l', 'p = 1')}x {\n▶p = 2\n}`), 'a.b.x[2].p'],
    [resource(`${dynamic('[1]', 'p = 1')}x {\n▶p = 2\n}`), 'resource.a.b[0].x[0].p'],
    [resource(dynamic('f()', '▶p = 1')), 'a.b.x[5].p'],
    [resource('x {\n▶p = 1\n}'), 'input.resource.a[b].x.p'],
    [resource('x {\nn = 1\n}\nx {\nn = 2\n▶p = 1\n}'), 'a.b.x[n=2].p'],
    [resource('tags = { ▶"k.io/name" = 1 }'), 'a.b.tags.k.io/name'],
    [locals('▶r = 1') + 'provider "p" {\nregion = local.r\n}', 'provider.p.region'],
    [locals('▶u = 1') + 'check "c" {\ndata "d" "e" {\nurl = local.u\n}\n}', 'data.d.e.url'],
    [locals('▶v = 1') + 'output "o" {\nvalue = local.v\n}', 'output.o'],
    [locals('▶v = 1') + 'output "o" {\nvalue = local.v\n}', 'output.o.value'],
    [resource('p = 1', '▶'), 'a.b'],
  ])('in %j, %j is exact', (text, path) => void expectOrigin(text, path));

  test.each([
    [resource('count = 2\np = 1', '▶'), 'a.b[2].p', /no such instance/],
    [resource('for_each = { k = 1 }\np = 1', '▶'), 'a.b["other"].p', /no such instance/],
    [resource('▶for_each = { k = 1, l = 2 }\np = each.value'), 'a.b.p', /names none/],
    [resource(`${dynamic('f()', '▶p = 1')}x {\np = 2\n}`), 'a.b.x[0].p', /does not decide/],
    [
      resource(dynamic('toset([{ ▶n = 2 }, { n = 1 }])', 'p = x.value.n')),
      'a.b.x[0].p',
      /does not decide/,
    ],
    [resource('x {\n▶p = 1\n}\nx {\np = 2\n}'), 'a.b.x.p', /several/],
    ['▶module "m" {\nsource = "acme/m/aws"\n}', 'module.m.a.b.p', /not on disk/],
    ['▶module "m" {\nsource = "./"\n}', 'module.m.a.b.p', /calls itself/],
  ])('in %j, %s is nearest', (text, path, note) => {
    expect(expectOrigin(text, path, { match: 'nearest' }).note).toMatch(note);
  });

  test('a missing step is nearest at the origin of the deepest entry', () => {
    const { location } = expectOrigin(
      locals('▶tags = { k = 1 }') + resource('tags = local.tags'),
      'a.b.tags.other.x',
      { match: 'nearest' },
    );
    expect(location.missing).toBe('other.x');
    expect(tracerOf(resource('')).trace('c.d.e').location).toMatchObject({
      match: 'none',
      missing: 'c.d.e',
    });
  });

  test('dynamic blocks work in the JSON syntax', () => {
    const body =
      '{"dynamic": {"x": {"for_each": [1, ▶2], "content": {"p": "${x.value}"}}}, "y": {"q": 1}}';
    expectOrigin({ 'infra/a.tf.json': `{"resource": {"a": {"b": ${body}}}}` }, 'a.b.x[1].p');
    expectOrigin(
      { 'infra/a.tf.json': '{"resource": {"a": {"b": {"y": {▶"q": 1}}}}}' },
      'a.b.y[0].q',
    );
  });

  test.each(['module.*.a.b.acl', 'module.m[*].a.*.acl', '**.a.b.acl'])(
    '%s gives each instance',
    (path) => {
      const traces = tracerOf(shared('for_each = {\nk = 1\nl = 2\n}\nacl = each.value')).traceAll(
        path,
      );
      expect(traces.map(({ path, location }) => [formatPath(path), location.line])).toEqual([
        ['module.m.k.a.b.acl', 4],
        ['module.m.l.a.b.acl', 5],
      ]);
    },
  );
});

describe('what would never end', () => {
  const chain = (length: number, link: (previous: string) => string, first = '["x"]') =>
    locals(
      [
        `l0 = ${first}`,
        ...Array.from({ length }, (_, n) => `l${n + 1} = ${link(`local.l${n}`)}`),
      ].join('\n'),
    ) + resource(`▶p = local.l${length}`);

  test('a cycle is named', () => {
    const { note } = expectOrigin(
      locals('x = local.y\ny = "${local.x}!"') + resource('▶p = local.x'),
      'a.b.p',
      { match: 'nearest' },
    );
    expect(note).toBe('the references form a cycle: local.x → local.y → local.x');
  });

  test('a chain of 300 is followed, and one of 5,000 is given up', () => {
    expect(tracerOf(chain(300, (previous) => previous)).trace('a.b.p').location).toMatchObject({
      line: 2,
      match: 'exact',
    });
    expect(
      expectOrigin(
        chain(5000, (previous) => previous),
        'a.b.p',
        { match: 'nearest' },
      ).note,
    ).toMatch(/too long|too deeply/);
  });

  test('a list that doubles 60 times is given up', () => {
    const text = chain(60, (previous) => `concat(${previous}, ${previous})`);
    expect(expectOrigin(text, 'a.b.p', { match: 'nearest' }).note).toMatch(/too large/);
  });

  test('a string that doubles 60 times is a computed value', () => {
    const text = chain(60, (previous) => `"\${${previous}}\${${previous}}"`, '"x"');
    expect(tracerOf(text).trace('a.b.p').location).toMatchObject({ line: 62, match: 'exact' });
  });

  test('searching a value that contains itself is an error', () => {
    expect(() => tracerOf(locals('l = [local.l]')).traceAll('local.l.**.x')).toThrow(
      expect.objectContaining({ code: 'LIMIT_EXCEEDED' }),
    );
  });
});

test('a syntax error is a warning, and the rest is traced', () => {
  const tracer = tracerOf(
    locals('bad = [1,,]\ngood = 1') + resource('p = local.good\nq = local.bad'),
  );
  expect(tracer.trace('a.b.p').location).toMatchObject({ line: 3, match: 'exact' });
  expect(tracer.trace('a.b.q').location).toMatchObject({ line: 2, match: 'nearest' });
  expect(tracer.warnings).toEqual([expect.stringMatching(/^infra\/main.tf:2:/)]);
});
