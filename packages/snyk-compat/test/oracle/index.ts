import { jsonQuestions } from './json.js';
import { terraformQuestions } from './terraform.js';
import { yamlQuestions } from './yaml.js';

export const FORMATS = [
  { name: 'YAML', type: 1, files: /\.ya?ml$/, questions: yamlQuestions },
  { name: 'JSON', type: 2, files: /\.json$/, questions: jsonQuestions },
  { name: 'Terraform', type: 3, files: /\.tf$/, questions: terraformQuestions },
];

/** The corpus's folders of infrastructure files; the others hold parsers' test suites. */
export const REAL_FOLDERS = ['kubernetes-examples', 'kube-prometheus', 'cloudformation-templates'];

/** A library's trees of a text, or `undefined` if it throws. */
export function treesOf(library, type: number, text: string) {
  try {
    return library.getTrees(type, text);
  } catch {
    return undefined;
  }
}
