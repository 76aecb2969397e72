import type { Finding } from '../finding.js';
import { causesIn } from './kubectl-causes.js';
import { fileNamed, reportFailure, requireFile } from './reader.js';
import type { ReadContext, ToolReader } from './reader.js';

/** `deployment.apps/shop created (server dry run)` */
const APPLIED =
  /^[\w.-]+\/\S+ (created|configured|unchanged|replaced|serverside-applied|pruned)( \((server )?dry run\))?$/gm;
/** The lines that start an error. Of several errors, only the first has `error: ` before it. */
const START =
  /^(?=Error from server|The (?:\S+ ".*"|request) is invalid|[Ee]rror[: ]|unable to |resource mapping not found|Warning: |The connection to the server|Unable to connect)/m;
const OWN_WORDS =
  /^(Error from server|The (\S+ ".*"|request) is invalid|The connection to the server|Unable to connect to the server|Warning: (unknown|duplicate) field|(error: )?(error (validating|parsing|when) |unable to (decode|recognize) |resource mapping not found|the path ".*" does not exist))/m;
const FILE =
  /(?:error when \w+|error validating|unable to (?:decode|recognize)|^for:| from) "([^"]+)"|error parsing (.+?): /m;
/** Errors about a manifest, as opposed to those about reaching or using the cluster. */
const ABOUT_MANIFEST =
  /^Error from server(?! \((InternalError|ServiceUnavailable|Timeout|TooManyRequests))(?!.*is forbidden: User )|error validating data: (?!failed to download)|unable to decode "/s;

function readError(text: string, context: ReadContext): Finding[] {
  const [, quoted, bare] = FILE.exec(text) ?? [];
  const named = quoted ?? bare;
  const causes = causesIn(text);
  if (text.startsWith('Warning: ')) {
    // A warning names no file, and most are about the cluster.
    if (context.file === undefined && !context.traced) return [];
    return (causes ?? []).map((cause) => ({
      ...cause,
      file: context.file ?? '',
      severity: 'warning',
    }));
  }
  if (!causes && (named === undefined || !ABOUT_MANIFEST.test(text))) {
    reportFailure('kubectl', text, context);
    return [];
  }
  const file =
    named === undefined ? requireFile(context, "kubectl's error") : fileNamed(named, context);
  if (causes) return causes.map((cause) => ({ ...cause, file }));
  const message = text.slice(text.lastIndexOf(`"${named}": `) + named!.length + 4).trim();
  return [{ file, message, rule: 'kubectl/error' }];
}

export const kubectl: ToolReader = {
  shape: 'the text that kubectl apply prints',
  readText(text, context) {
    const errors = text.replace(APPLIED, '');
    if (errors === text && !OWN_WORDS.test(text)) return undefined;
    return errors
      .split(START)
      .filter((error) => START.test(error))
      .flatMap((error) => readError(error.trim(), context));
  },
};
