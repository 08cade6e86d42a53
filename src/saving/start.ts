import { parcelExample } from '../examples/examples.ts';
import { openWork } from '../state/work.ts';

export async function openFirstWork(): Promise<void> {
  await openWork(parcelExample());
}
