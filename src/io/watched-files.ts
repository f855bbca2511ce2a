import { statSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { DiskFiles } from './files.js';

const POLL_INTERVAL = 100;

function stampOf(file: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(file);
    return [ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return 'unreadable';
  }
}

/**
 * The disk, with a record of each file that was asked for, whether or not it was there. Asking for their state again
 * also works where events do not: in a container's mount, and when an editor replaces a file.
 */
export class WatchedFiles extends DiskFiles {
  private readonly stamps = new Map<string, string>();

  private watch(file: string): string {
    if (!this.stamps.has(file)) this.stamps.set(file, stampOf(file));
    return file;
  }

  override has(file: string): Promise<boolean> {
    return super.has(this.watch(file));
  }

  override read(file: string): Promise<Uint8Array> {
    return super.read(this.watch(file));
  }

  /** Waits until a file differs from when it was read and has stopped changing, or until the signal. */
  async changed(signal: AbortSignal | undefined): Promise<void> {
    const asRead = [...this.stamps.values()].join();
    for (let last = asRead; !signal?.aborted; ) {
      await setTimeout(POLL_INTERVAL);
      const current = [...this.stamps.keys()].map(stampOf).join();
      if (current !== asRead && current === last) return;
      last = current;
    }
  }
}
