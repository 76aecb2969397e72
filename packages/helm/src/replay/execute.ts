import { hasEffect, isKnownText } from '../record/what-is-logged.js';
import type { Action, Block, Jump, Statement } from '../template/syntax.js';
import { bind, evaluate } from './evaluate.js';
import type { Frame } from './frame.js';
import { asText } from './joined-text.js';
import type { JoinedText } from './joined-text.js';
import { computed, entryOf, keyOf, UNKNOWN } from './value.js';
import type { Site, Value } from './value.js';

/** How a list of statements ended, if not at its end. */
type Exit = Jump['kind'] | undefined;

function print(action: Action, frame: Frame, output: JoinedText): void {
  const value = evaluate(action.value, frame);
  if (action.value.kind === 'assignment') return;
  if (isKnownText(action.value)) return output.add(value, frame.site(action));
  const text = String(frame.machine.log.take(action.start));
  // A template prints nil as "<no value>", which Helm then removes.
  const isNil = text === '<nil>' && value.data !== text;
  output.add(asText(value, isNil ? '' : text.replaceAll('<no value>', '')), frame.site(action));
}

function branch(block: Block, frame: Frame, output: JoinedText): Exit {
  const isWith = block.kind === 'with';
  const value = isWith || hasEffect(block.value) ? evaluate(block.value, frame) : UNKNOWN;
  if (!frame.machine.log.takeTruth(block.start)) return execute(block.otherwise, frame, output);
  if (isWith) frame.declare('.', value);
  return execute(block.body, frame, output);
}

/** The key and the item of each turn of a loop. Go takes a mapping's keys in the order of their bytes. */
function turnsOver(collection: Value, site: Site): (turn: number) => [Value, Value] {
  const { data } = collection;
  const byBytes = (a: string, b: string): number => Buffer.compare(Buffer.from(a), Buffer.from(b));
  const keys = data instanceof Map ? [...data.keys()].sort(byBytes) : [];
  return (turn) => {
    const index = computed(turn, site);
    if (Array.isArray(data)) return [index, entryOf(collection, turn, site)];
    if (typeof data === 'number') return [index, index];
    const key = keys[turn];
    if (key === undefined) return [UNKNOWN, UNKNOWN];
    const entry = entryOf(collection, key, site);
    return [keyOf(key, entry, site), entry];
  };
}

function loop(block: Block, frame: Frame, output: JoinedText): Exit {
  const { log } = frame.machine;
  const { value } = block;
  const turnAt = turnsOver(evaluate(value, frame), frame.site(block));
  let turn = 0;
  for (; log.peek(block.start) === true; turn++) {
    log.take(block.start);
    const [key, item] = turnAt(turn);
    frame.scoped(() => {
      if (value.kind === 'assignment')
        bind(value, value.names.length > 1 ? [key, item] : [item], frame);
      frame.declare('.', item);
      // After `break` the log has no further turn, so a jump only has to end this one.
      execute(block.body, frame, output);
    });
  }
  const exit = turn === 0 ? execute(block.otherwise, frame, output) : undefined;
  log.take(block.start);
  return exit;
}

function step(statement: Statement, frame: Frame, output: JoinedText): Exit | void {
  switch (statement.kind) {
    case 'text': {
      const data = frame.routine.text.slice(statement.start, statement.end);
      return output.add({ data, origin: { kind: 'text', site: frame.site(statement) } });
    }
    case 'action':
      return print(statement, frame, output);
    case 'template': {
      const site = frame.site(statement);
      const argument = statement.argument
        ? evaluate(statement.argument, frame)
        : computed(null, site);
      return output.add(frame.machine.include(statement.name, argument), site);
    }
    case 'if':
    case 'with':
      return frame.scoped(() => branch(statement, frame, output));
    case 'range':
      return frame.scoped(() => loop(statement, frame, output));
    default:
      return statement.kind;
  }
}

/** Goes through statements as Helm did, taking each decision from the log. */
export function execute(body: readonly Statement[], frame: Frame, output: JoinedText): Exit {
  for (const statement of body) {
    const exit = step(statement, frame, output);
    if (exit) return exit;
  }
  return undefined;
}
