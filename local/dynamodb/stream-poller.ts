import { setTimeout as sleep } from 'node:timers/promises';
import type { DynamoDBBatchResponse, DynamoDBRecord } from 'aws-lambda';
import type { StandInContext } from '../support/stand-in.ts';
import type { Engine } from './engine-thread.ts';
import type { Mapping } from './template.ts';

const backOffMs = (retries: number): number => Math.min(25 * 2 ** retries, 2000);

const sequenceOf = (record: DynamoDBRecord | undefined): string | undefined => record?.dynamodb?.SequenceNumber;

/** Plays one Lambda event source mapping over a stream of one shard. */
export class StreamPoller {
  repeats = false;
  /** Set while there are records to deliver. */
  draining: Promise<void> | undefined;
  readonly mapping: Mapping;
  readonly #engine: Engine;
  readonly #context: StandInContext;
  readonly #stop = new AbortController();
  #woken = false;

  constructor(mapping: Mapping, engine: Engine, context: StandInContext) {
    this.mapping = mapping;
    this.#engine = engine;
    this.#context = context;
  }

  wake(): void {
    this.#woken = true;
    if (!this.#stop.signal.aborted) this.draining ??= this.#drain();
  }

  /** What has not been checkpointed is delivered after the next start. */
  stop(): void {
    this.#stop.abort();
  }

  async #drain(): Promise<void> {
    const { id, batchSize: count } = this.mapping;
    try {
      while (this.#woken) {
        this.#woken = false;
        const records = await this.#engine.call<DynamoDBRecord[]>('peek', { id, count });
        if (records.length === count) this.#woken = true;
        await this.#deliver(records);
      }
    } catch (error) {
      if (!this.#stop.signal.aborted) console.error(`The stream of ${id} stopped:`, error);
    }
    this.draining = undefined;
  }

  async #deliver(batch: DynamoDBRecord[]): Promise<void> {
    let records = batch;
    for (let retries = 0; records.length > 0; retries++) {
      const done = await this.#invoke(records);
      if (this.repeats && done > 0) await this.#invoke(records.slice(0, done));
      await this.#checkpoint(records[done - 1]);
      records = records.slice(done);
      if (records.length === 0) return;
      if (this.mapping.bisects && records.length > 1) {
        // Splitting a batch does not count as a retry.
        const half = Math.ceil(records.length / 2);
        await this.#deliver(records.slice(0, half));
        return this.#deliver(records.slice(half));
      }
      if (retries >= this.mapping.maxRetries) return this.#giveUp(records, retries + 1);
      await sleep(backOffMs(retries), undefined, { signal: this.#stop.signal });
    }
  }

  /** Returns how many records, from the first, the function dealt with. */
  async #invoke(records: DynamoDBRecord[]): Promise<number> {
    this.#stop.signal.throwIfAborted();
    try {
      const result = await this.#context.invoke(this.mapping.functionArn, { Records: structuredClone(records) });
      const failures = this.mapping.reportsFailures ? (result as DynamoDBBatchResponse)?.batchItemFailures : [];
      const positions = (failures ?? []).map(({ itemIdentifier }) => records.map(sequenceOf).indexOf(itemIdentifier));
      // An identifier that is not in the batch fails all of it.
      return Math.max(0, Math.min(records.length, ...positions));
    } catch {
      return 0;
    }
  }

  async #checkpoint(record: DynamoDBRecord | undefined): Promise<void> {
    this.#stop.signal.throwIfAborted();
    if (record) await this.#engine.call('checkpoint', { id: this.mapping.id, sequenceNumber: sequenceOf(record) });
  }

  /** As on AWS, the dead letter says where the records are in the stream, not what they hold. */
  async #giveUp(records: DynamoDBRecord[], approximateInvokeCount: number): Promise<void> {
    const { deadLetterArn, functionArn, streamArn } = this.mapping;
    if (deadLetterArn) {
      this.#context.deadLetter(deadLetterArn, {
        version: '1.0',
        timestamp: new Date().toISOString(),
        requestContext: { functionArn, condition: 'RetryAttemptsExhausted', approximateInvokeCount },
        DDBStreamBatchInfo: {
          startSequenceNumber: sequenceOf(records[0]),
          endSequenceNumber: sequenceOf(records.at(-1)),
          batchSize: records.length,
          streamArn,
        },
      });
    }
    await this.#checkpoint(records.at(-1));
  }
}
