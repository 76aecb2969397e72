import type { Validation } from '@pathspan/schema';
import { counted } from '../io/output.js';

/** Counts what a run has checked, so that a pass cannot be taken for more than it is. */
export class Coverage {
  private files = 0;
  private checked = 0;
  private withoutSchema = 0;
  private broken = 0;

  constructor(private readonly usesSchemas: boolean) {}

  add({ checked, withoutSchema, broken }: Validation): void {
    this.files++;
    this.checked += checked;
    this.withoutSchema += withoutSchema;
    this.broken += broken;
  }

  /** The line that ends the report for a person. */
  summary(): string {
    const files = `Checked ${counted(this.files, 'file')}`;
    if (!this.usesSchemas) return `${files}: syntax only`;
    const depth =
      this.checked > 0
        ? `syntax, and ${counted(this.checked, 'document')} against a schema`
        : 'syntax only';
    const broken = this.broken > 0 && `${counted(this.broken, 'document')} could not be read whole`;
    return [`${files}: ${depth}`, this.gap(), broken].filter(Boolean).join('; ');
  }

  /** What the user asked for and did not get; `undefined` if every document had a schema. */
  gap(): string | undefined {
    if (!this.usesSchemas || this.withoutSchema === 0) return undefined;
    return `no schema applied to ${counted(this.withoutSchema, 'document')}`;
  }
}
