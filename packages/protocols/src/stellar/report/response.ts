/** The plain fields that Horizon, RPC or stellar-core give beside one transaction's XDR. */
export class Response {
  readonly #fields: Readonly<Record<string, unknown>>;
  readonly #path: string;

  /** `path` leads to the transaction's own object, and is empty for a response about just one. */
  constructor(json: unknown, path = '') {
    const own = (path.match(/[^.[\]]+/g) ?? []).reduce((at, step) => fieldsOf(at)[step], json);
    // JSON-RPC wraps what it returns.
    const wrapped = fieldsOf(own).result;
    const isWrapped = typeof wrapped === 'object' && wrapped !== null;
    this.#fields = fieldsOf(isWrapped ? wrapped : own);
    this.#path = [path, isWrapped ? 'result' : ''].filter(Boolean).join('.');
  }

  has(key: string): boolean {
    return this.#fields[key] !== undefined && this.#fields[key] !== null;
  }

  /** The text of the first of these fields that there is, if it is a string or a number. */
  text(...keys: string[]): string | undefined {
    const field = keys.map((key) => this.#fields[key]).find((each) => each !== undefined);
    return typeof field === 'string' || typeof field === 'number' ? String(field) : undefined;
  }

  integer(...keys: string[]): bigint | undefined {
    const text = this.text(...keys);
    return text && /^\d{1,20}$/.test(text) ? BigInt(text) : undefined;
  }

  place(key: string): { key: string } {
    return { key: this.#path ? `${this.#path}.${key}` : key };
  }

  /** `SUCCESS`, `FAILED`, `NOT_FOUND`, `PENDING`, `ERROR` and so on. Horizon's is an HTTP status. */
  get status(): string | undefined {
    return this.text('tx_status', 'status');
  }

  get isSimulation(): boolean {
    const hasOutcome = this.text('error') !== undefined || this.has('transactionData');
    return (
      !this.has('status') &&
      (this.has('minResourceFee') || (hasOutcome && this.has('latestLedger')))
    );
  }
}

const fieldsOf = (json: unknown): Record<string, unknown> =>
  typeof json === 'object' && json !== null ? (json as Record<string, unknown>) : {};
