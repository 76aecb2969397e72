import { expectOrigin, tracerOf, trailOf } from './trace-support.js';

const resource = (body: string) => `resource "a" "b" {\n${body}\n}\n`;
const blocks = (...bodies: string[]) => bodies.map((body) => `x {\n${body}\n}\n`).join('');
const change = (address: string, after) => ({ address, name: 'b', change: { after } });
const planOf = (after, address = 'a.b') => ({ resource_changes: [change(address, after)] });
const AFTER = 'resource_changes[0].change.after';

test.each([
  ['count = 2\n▶p = count.index', 'a.b[1].p', 'counted by infra/main.tf:2'],
  [
    'p = [for i, v in ["x", "y"] :\n{ ▶n = i }]',
    'a.b.p[1].n',
    'the index of the item at infra/main.tf:2',
  ],
  [
    'dynamic "x" {\nfor_each = [80, 443]\ncontent {\n▶n = x.key\n}\n}',
    'a.b.x[1].n',
    'the index of the item at infra/main.tf:3',
  ],
])('an index is written nowhere, so in %j it is answered where it is used', (body, path, step) => {
  expect(trailOf(expectOrigin(resource(body), path))).toEqual([step]);
});

describe('a module whose instances the text does not decide', () => {
  const files = (call: string, value: string) => ({
    'infra/main.tf': `module "m" {\nsource = "./m"\n${call}\n}\n${resource(value)}`,
    'infra/m/main.tf': 'variable "v" {}\noutput "o" {\nvalue = var.v\n}',
  });

  test.each([
    ['count = f()\nv = ["x", ▶"y"][count.index]', 'p = module.m[1].o'],
    ['for_each = f()\n▶v = "x"', 'p = module.m["k"].o'],
  ])('with %j, %s is followed into the instance', (call, value) => {
    expectOrigin(files(call, value), 'a.b.p');
  });

  test('`try` around it stays undecided', () => {
    expectOrigin(files('count = f()\nv = "x"', '▶p = try(module.m[0].o, "y")'), 'a.b.p');
  });
});

describe("a plan's blocks", () => {
  const x = [
    { port: 22, protocol: 'tcp' },
    { port: 443, protocol: 'tcp' },
  ];

  test('a single written block is not every planned one', () => {
    const text = resource(blocks('port = 443\n▶protocol = "tcp"'));
    expectOrigin(text, `${AFTER}.x[0].protocol`, { plan: planOf({ x }), match: 'nearest' });
    expectOrigin(text, `${AFTER}.x[1].protocol`, { plan: planOf({ x }) });
  });

  test('where none fits, the guess is the one that has the most in common', () => {
    const text = resource(blocks('port = 443\nprotocol = "TCP"', '▶port = 22\nprotocol = "TCP"'));
    expectOrigin(text, `${AFTER}.x[0].port`, { plan: planOf({ x }), match: 'nearest' });
  });

  test('they are matched for an address that leaves out the key of the only instance', () => {
    const text = resource(`count = 1\n${blocks('port = 443', '▶port = 22')}`);
    expectOrigin(text, 'a.b.x[0].port', { plan: planOf({ x }, 'a.b[0]') });
  });
});

describe('an output', () => {
  const output = (value: string) => `output "o" {\n${value}\n}\n`;
  const plan = (after) => ({ output_changes: { o: { after } } });

  test('is compared with the plan', () => {
    expectOrigin(output('value = toset([{ a = 2 }, { ▶a = 1 }])'), 'output_changes.o.after[0].a', {
      plan: plan([{ a: 1 }, { a: 2 }]),
    });
    expectOrigin(output('▶value = 1'), 'output_changes.o.after', {
      plan: plan(2),
      match: 'nearest',
    });
  });

  test.each([
    ['value = [▶1, 2]', 'output.o[0]'],
    ['value = [{ ▶a = 1 }]', 'output.o[0].a'],
    ['▶value = [1, 2]', 'output.o[0].value'],
  ])('with %j, %s is exact', (value, path) => {
    expectOrigin(output(value), path);
  });
});

describe('a path in a plan', () => {
  const keys = ['resource_changes', 0, 'change', 'after'];

  test('ends before the step that only the provider supplies', () => {
    const tracer = tracerOf(resource(''), { plan: planOf({ region: 'eu' }) });
    expect(tracer.trace(`${AFTER}.region`)).toMatchObject({
      path: keys,
      location: { match: 'nearest', missing: 'region' },
      note: expect.stringMatching(/provider/),
    });
  });

  test('keeps the steps to a value that is known only after the apply', () => {
    const tracer = tracerOf(resource('id = c.d.id'), { plan: planOf({}) });
    expect(tracer.trace(`${AFTER}.id`).path).toEqual([...keys, 'id']);
  });

  test('is uncertain if it fits entries with different origins', () => {
    const plan = { resource_changes: [0, 1].map((n) => change(`a.b[${n}]`, { p: n, q: 5 })) };
    const path = 'resource_changes[name=b].change.after';
    const text = resource('count = 2\np = [▶0, 1][count.index]');
    expectOrigin(text, `${path}.p`, { plan, match: 'nearest' });
    expectOrigin(resource('count = 2\n▶q = 5'), `${path}.q`, { plan });
  });
});

describe('an undecided conditional in `merge`', () => {
  test.each([
    ['p = merge({ ▶k = 1 }, f() ? { other = 2 } : {})', 'exact'],
    ['p = merge({ ▶k = 1 }, f() ? {} : g() ? { other = 2 } : {})', 'exact'],
    ['▶p = merge({ k = 1 }, f() ? {} : { k = 2 })', 'nearest'],
    ['▶p = merge({ k = 1 }, f() ? {} : g())', 'nearest'],
    ['▶p = merge({ k = 1 }, f() ? {} : { other = 2 }, g())', 'nearest'],
  ])('in %j leaves the earlier key %s', (body, match) => {
    expectOrigin(resource(body), 'a.b.p.k', { match });
  });

  test("may gain the key from a variable's type", () => {
    const files = {
      'infra/main.tf': 'module "m" {\nsource = "./m"\nv = f() ? {} : {}\n}',
      'infra/m/main.tf': `variable "v" {\ntype = object({ k = optional(number, 2) })\n}\n${resource('▶p = merge({ k = 1 }, var.v)')}`,
    };
    expectOrigin(files, 'module.m.a.b.p.k', { match: 'nearest' });
  });
});
