import { decode } from '@pathspan/core';
import { byId, fill } from './dom.js';
import type { Origin } from './file-panel.js';
import { explain, locator, MAX_MEGABYTES } from './locator.js';

/** Takes files from the picker, and those dropped anywhere on the page. */
export function acceptFiles(onFile: (text: string, origin: Origin) => void): void {
  async function open(file: File | undefined): Promise<void> {
    if (!file) return;
    const refuse = (cause: string): void =>
      fill(byId('refusal'), `${file.name} was not opened: ${cause}`);
    if (file.size > locator.limits.maxBytes) {
      return refuse(
        `the playground takes up to ${MAX_MEGABYTES} MB; the command reads larger files`,
      );
    }
    try {
      const bytes = new Uint8Array(await file.arrayBuffer());
      onFile(decode(bytes).text, { filename: file.name, bytes });
    } catch (error) {
      refuse(explain(error));
    }
  }

  const picker = byId<HTMLInputElement>('picker');
  byId('open').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    void open(picker.files?.[0]);
    // Otherwise choosing the same file again would raise no event.
    picker.value = '';
  });

  function onDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle('dropping', event.type === 'dragover');
    if (event.type === 'drop') void open(event.dataTransfer.files[0]);
  }
  // These capture the event, because CodeMirror would insert the file, and read it as UTF-8.
  for (const type of ['dragover', 'dragleave', 'drop'] as const)
    addEventListener(type, onDrag, true);
}
