import { expectOrigin, tracerOf, trailOf } from './trace-support.js';

const resource = (body: string, mark = '') => `${mark}resource "a" "b" {\n${body}\n}\n`;
const blocks = (...bodies: string[]) => bodies.map((body) => `x {\n${body}\n}\n`).join('');
const dynamic = (each: string, body: string) =>
  `dynamic "x" {\nfor_each = ${each}\ncontent {\n${body}\n}\n}\n`;
const planOf = (after, variables = {}) => ({
  variables: Object.fromEntries(
    Object.entries(variables).map(([name, value]) => [name, { value }]),
  ),
  resource_changes: [
    {
      address: 'a.b',
      mode: 'managed',
      type: 'a',
      name: 'b',
      change: { actions: ['update'], before: after, after },
    },
  ],
});
const AFTER = 'resource_changes[0].change.after';

describe("a plan's blocks are matched by content", () => {
  const ports = (...numbers: number[]) => ({
    x: numbers.map((port) => ({ port, self: false, note: '' })),
  });

  test.each([
    [blocks('port = 443', '▶port = 22'), ports(22, 443), 'x[0].port'],
    [blocks('port = "443"', '▶port = "22"'), ports(22, 443), 'x[0].port'],
    [blocks('port = 443', '▶port = f()'), ports(22, 443), 'x[0].port'],
    [blocks('▶port = 443', 'port = f()'), ports(22, 443), 'x[1].port'],
    [
      blocks('port = 1\nnote = "n"', '▶port = 1'),
      {
        x: [
          { port: 1, note: '' },
          { port: 1, note: 'n' },
        ],
      },
      'x[0].port',
    ],
    [dynamic('[443, ▶22]', 'port = x.value'), ports(22, 443), 'x[0].port'],
    [dynamic('f()', 'port = x.value') + blocks('▶port = 22'), ports(22, 443, 80), 'x[0].port'],
    [dynamic('[f(), g()]', 'port = x.value\n▶self = false'), ports(22, 443), 'x[0].self'],
    [
      blocks('y {\nk = 2\n}', 'y {\n▶k = 1\n}'),
      { x: [{ y: [{ k: 1 }] }, { y: [{ k: 2 }] }] },
      'x[0].y[0].k',
    ],
    ['x = ["b", ▶"a"]', { x: ['a', 'b'] }, 'x[0]'],
    ['x = ["a", ▶"a"]', { x: ['a', 'a'] }, 'x[1]'],
    ['x = [▶f(), g()]', { x: ['b', 'a'] }, 'x[0]'],
    ['timeouts {\n▶create = "1m"\n}', { timeouts: { create: '1m' } }, 'timeouts.create'],
  ])('in %j with %j, %s is exact', (body, after, path) => {
    const plan = planOf(after);
    expectOrigin(resource(body), `${AFTER}.${path}`, { plan });
    expectOrigin(resource(body), `a.b.${path}`, { plan });
  });

  test.each([
    [blocks('▶port = f()', 'port = g()'), ports(22, 443), /several of the written items/],
    [blocks('port = 443', '▶port = 80'), ports(22, 443), /none of the written items/],
    [blocks('▶port = 80'), ports(22), /another value/],
  ])('in %j with %j, the first is uncertain', (body, after, note) => {
    const trace = expectOrigin(resource(body), `${AFTER}.x[0].port`, {
      plan: planOf(after),
      match: 'nearest',
    });
    expect([trace.location.missing, trace.note]).toEqual(['', expect.stringMatching(note)]);
  });

  test('a wildcard gives each planned block, under its path in the plan', () => {
    const tracer = tracerOf(resource(blocks('port = 443', 'port = 22')), {
      plan: planOf(ports(22, 443)),
    });
    const traces = tracer.traceAll('input.resource_changes[*].change.after.x[*].port');
    expect(traces.map(({ location }) => location.line)).toEqual([6, 3]);
    expect(traces[1].path).toEqual(['resource_changes', 0, 'change', 'after', 'x', 1, 'port']);
    expect(tracer.traceAll('a.b.x[*].port').map(({ location }) => location.line)).toEqual([6, 3]);
  });

  test("hcl2json's spelling still counts as written", () => {
    expectOrigin(resource(blocks('▶port = 443', 'port = 22')), 'resource.a.b[0].x[0].port', {
      plan: planOf(ports(22, 443)),
    });
  });
});

describe('an address from a plan that was not given', () => {
  test.each([
    [blocks('▶port = 443', 'port = 22'), 'x[0].port', 'nearest'],
    [dynamic('[▶443, 22]', 'port = x.value'), 'x[0].port', 'nearest'],
    ['x = [▶"b", "a"]', 'x[0]', 'nearest'],
    [blocks('▶port = 443'), 'x[0].port', 'exact'],
    [dynamic('[443, 22]', '▶self = true'), 'x[1].self', 'exact'],
    ['x = ["a", ▶"b"]', 'x[1]', 'exact'],
    ['tags = { ▶k = 1 }', 'tags[0].k[0]', 'exact'],
    ['count = 2\n▶p = 1', '["1"].p', 'exact'],
    ['count = 0\n▶p = 1', '[0].p', 'nearest'],
  ])('in %j, %s is %s', (body, path, match) => {
    const { note } = expectOrigin(resource(body), `a.b.${path}`, { fromPlan: true, match });
    expect(note === undefined).toBe(match === 'exact');
  });

  test("the plan's own path matches nothing, and says why", () => {
    const { location, note } = tracerOf(resource('p = 1')).trace(`${AFTER}.p`);
    expect([location.match, note]).toEqual([
      'none',
      'this is a path in a plan, and no plan was given',
    ]);
  });
});

describe("the plan's variables settle which source won", () => {
  const files = (marks) => ({
    'infra/main.tf': `variable "v" {\n${marks.default ?? ''}default = "d"\n}\n${resource(`${marks.use ?? ''}p = var.v`)}`,
    'infra/terraform.tfvars': `${marks.file ?? ''}v = "f"\n`,
  });
  const plan = (value: string) => planOf({ p: value }, { v: value });

  test('a source of lower precedence can have won', () => {
    expectOrigin(files({ default: '▶' }), `${AFTER}.p`, { plan: plan('d') });
    expectOrigin(files({ file: '▶' }), `${AFTER}.p`, {
      plan: plan('f'),
      variables: [{ name: 'v', value: 'other' }],
    });
  });

  test('a value that no file has came from outside, and is not told', () => {
    const trace = expectOrigin(files({ use: '▶' }), `${AFTER}.p`, {
      plan: plan('hunter2'),
      match: 'nearest',
    });
    expect(trace.note).toMatch(/var\.v came from outside/);
    expect(JSON.stringify([trace.note, trace.location, trace.path, trailOf(trace)])).not.toContain(
      'hunter2',
    );
  });
});

describe('what the files do not give', () => {
  test.each([
    ['p = 1', `${AFTER}.region`, /provider/],
    ['region = null', `${AFTER}.region`, /provider/],
    ['p = 1', 'resource_changes[0].change.actions', /worked out by Terraform/],
  ])('with %j, %s is nearest at the block', (body, path, note) => {
    const trace = expectOrigin(resource(body, '▶'), path, {
      plan: planOf({ p: 1, region: 'eu' }),
      match: 'nearest',
    });
    expect(trace.note).toMatch(note);
  });

  test('a value that is known only after the apply is at its expression', () => {
    expectOrigin(resource('▶id = c.d.id'), `${AFTER}.id`, { plan: planOf({}) });
    expectOrigin(resource('', '▶'), `${AFTER}.id`, { plan: planOf({}), match: 'nearest' });
  });

  test('the state before the change is never exact', () => {
    expectOrigin(resource('▶p = 1'), 'resource_changes[0].change.before.p', {
      plan: planOf({ p: 1 }),
      match: 'nearest',
    });
  });

  test('a resource that the plan lacks matches nothing', () => {
    expect(
      tracerOf(resource(''), { plan: planOf({}) }).trace('resource_changes[9].change').location
        .match,
    ).toBe('none');
  });
});

test('an early plan, whose addresses lack the module and the index, is understood', () => {
  const resources = [
    { address: 'a.b', mode: 'managed', type: 'a', name: 'b', index: 1, values: { p: 2 } },
  ];
  const plan = {
    planned_values: { root_module: { child_modules: [{ address: 'module.m', resources }] } },
  };
  const files = {
    'infra/main.tf': 'module "m" {\nsource = "./m"\n}',
    'infra/m/main.tf': resource('count = 2\np = [1, ▶2][count.index]'),
  };
  expectOrigin(files, 'planned_values.root_module.child_modules[0].resources[0].values.p', {
    plan,
  });
});

test.each([
  ['{"resource_changes": [hunter2', /^plan.json:1:\d+: this plan is not valid JSON; make one with/],
  ['{"password": "hunter2"}', /^plan.json: this is no Terraform plan; make one with/],
])('%s is refused without being quoted', (plan, message) => {
  expect(() => tracerOf(resource(''), { plan })).toThrow(message);
  expect(() => tracerOf(resource(''), { plan })).not.toThrow(/hunter2/);
});
