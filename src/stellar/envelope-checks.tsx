import { samePath } from '@xdray/codec/schema';
import type { ValueNode } from '@xdray/document';
import { isEdited, selectedNode } from '@xdray/inspector';
import { findEnvelope, verdictOnSignatures } from '@xdray/protocols/stellar/envelope';
import type { EnvelopeCheck, TransactionCheck } from '@xdray/protocols/stellar/signatures';
import { Check, CircleHelp, Copy, X } from 'lucide-react';
import { useEffect, useState } from 'react';
import { inspector, useStore } from '../state/store.ts';
import { notifyFailure } from '../state/ui.ts';
import { copyText } from '../ui/hand-over.ts';
import './envelope.css';

const STATUSES = {
  valid: { Icon: Check, tone: 'good', text: 'verifies' },
  invalid: { Icon: X, tone: 'error', text: 'does not verify' },
  'unknown-key': {
    Icon: CircleHelp,
    tone: 'muted',
    text: 'cannot be checked: its key is not in the transaction',
  },
};

/** Verifying takes milliseconds a signature, so it waits until the tree is drawn. */
function useCheck(envelope: ValueNode, passphrase: string): EnvelopeCheck | undefined {
  const [check, setCheck] = useState<EnvelopeCheck>();
  useEffect(() => {
    let isWanted = true;
    const timer = setTimeout(() => {
      import('@xdray/protocols/stellar/signatures').then(
        ({ checkEnvelope }) => isWanted && setCheck(checkEnvelope(envelope, passphrase)),
        (error) => notifyFailure('Could not check the signatures', error),
      );
    }, 40);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [envelope, passphrase]);
  return check;
}

function Transaction({
  check: { role, hashes, signatures },
  titled,
}: {
  check: TransactionCheck;
  titled: boolean;
}) {
  return (
    <>
      {titled && <h3>{role}</h3>}
      {hashes.map(({ network, hash }) => (
        <p key={network.name}>
          <span className="muted name">Hash, {network.name}</span>
          <code className="clip">{hash}</code>
          <button
            className="button small icon muted"
            aria-label={`Copy the hash on the ${network.name} network`}
            onClick={() => void copyText('the hash', () => hash)}
          >
            <Copy />
          </button>
        </p>
      ))}
      {signatures.map(({ path, hint, signer, status }, i) => {
        const { Icon, tone, text } = STATUSES[status];
        return (
          <p key={i}>
            <button className="link muted name" onClick={() => inspector.selectPath(path)}>
              Signature {i + 1}
            </button>
            <code className="clip">{signer ?? hint}</code>
            <Icon className={tone} />
            <span className={`status ${tone}`}>{text}</span>
          </p>
        );
      })}
    </>
  );
}

function Checks({ envelope }: { envelope: ValueNode }) {
  const [passphrase, setPassphrase] = useState('');
  const check = useCheck(envelope, passphrase);
  // In a ledger, only edits inside this envelope count.
  const edited = useStore((state) => {
    const touches = ({ start, end }: { start: number; end: number }): boolean =>
      start < envelope.end && end > envelope.start;
    return isEdited(state) && state.marks.some(touches);
  });
  const { tone, text } = check
    ? verdictOnSignatures(check, edited)
    : { tone: 'muted', text: 'Checking the signatures' };
  return (
    <details className="drawer envelope">
      <summary>
        <span className={tone} role="status">
          {text}
        </span>
        <span className="muted"> · hashes and signers</span>
      </summary>
      <div>
        {check?.transactions.map((transaction) => (
          <Transaction
            key={transaction.role}
            check={transaction}
            titled={check.transactions.length > 1}
          />
        ))}
        <label>
          <span className="muted name">Other network</span>
          <input
            className="input spacer"
            placeholder="Its passphrase"
            spellCheck={false}
            value={passphrase}
            onChange={(event) => setPassphrase(event.target.value)}
          />
        </label>
      </div>
    </details>
  );
}

let latest: ValueNode | undefined;

/** Rows are made anew for each selection; the same envelope must stay the same object, or it is checked again. */
function sameAsLatest(envelope: ValueNode | undefined): ValueNode | undefined {
  const isSame =
    envelope && latest?.layout === envelope.layout && samePath(latest.path, envelope.path);
  return isSame ? latest : (latest = envelope);
}

export default function EnvelopeChecks() {
  const envelope = useStore((state) => {
    const node = selectedNode(state) ?? state.document.root;
    return sameAsLatest(node && findEnvelope(node));
  });
  return envelope && <Checks envelope={envelope} />;
}
