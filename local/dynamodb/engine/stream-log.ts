import { randomBytes } from 'node:crypto';
import type { DynamoDBRecord } from 'aws-lambda';
import { compilePattern } from '../../support/event-pattern.ts';
import type { Change, EngineSettings, Subscription } from '../types.ts';
import { itemSize } from './dynalite.ts';
import { pick } from './indexes.ts';
import type { Storage } from './storage.ts';

// As long as AWS's, which overflow a JavaScript number.
const FIRST_SEQUENCE = 10n ** 20n;

function describe({ table, before, after }: Change): object {
  const view = table.StreamSpecification?.StreamViewType ?? '';
  const keyNames = table.KeySchema.map(({ AttributeName }) => AttributeName);
  const Keys = pick(after ?? before ?? {}, keyNames);
  const NewImage = view.includes('NEW') ? after : undefined;
  const OldImage = view.includes('OLD') ? before : undefined;
  return {
    ApproximateCreationDateTime: Math.floor(Date.now() / 1000),
    Keys,
    NewImage,
    OldImage,
    SizeBytes: itemSize(Keys) + itemSize(NewImage ?? {}) + itemSize(OldImage ?? {}),
    StreamViewType: view,
  };
}

/** The records that each subscription has yet to see. They are written in the same commit as their items. */
export class StreamLog {
  readonly #storage: Storage;
  readonly #region: string;
  readonly #subscriptions: (Subscription & { tests: ((record: object) => boolean)[] })[];

  constructor(storage: Storage, { region, subscriptions }: EngineSettings) {
    this.#storage = storage;
    this.#region = region;
    this.#subscriptions = subscriptions.map((each) => ({ ...each, tests: each.filters.map(compilePattern) }));
  }

  /** Returns the ids of the subscriptions that got a record. */
  append(change: Change): string[] {
    const record = {
      eventID: randomBytes(16).toString('hex'),
      eventName: change.after ? (change.before ? 'MODIFY' : 'INSERT') : 'REMOVE',
      eventVersion: '1.1',
      eventSource: 'aws:dynamodb',
      awsRegion: this.#region,
      dynamodb: describe(change),
    };
    return this.#subscriptions
      .filter(({ tableName }) => tableName === change.table.TableName)
      .filter(({ tests }) => tests.length === 0 || tests.some((test) => test(record)))
      .map(({ id, streamArn }) => {
        const text = JSON.stringify({ ...record, eventSourceARN: streamArn });
        this.#storage.sql('INSERT INTO records (subscription, record) VALUES (?, ?)', id, text);
        return id;
      });
  }

  peek(id: string, count: number): DynamoDBRecord[] {
    const query = 'SELECT sequence, record FROM records WHERE subscription = ? ORDER BY sequence LIMIT ?';
    return this.#storage.sql<{ sequence: number; record: string }>(query, id, count).map((row) => {
      const record = JSON.parse(row.record);
      record.dynamodb.SequenceNumber = String(FIRST_SEQUENCE + BigInt(row.sequence));
      return record;
    });
  }

  checkpoint(id: string, sequenceNumber: string): void {
    const sequence = BigInt(sequenceNumber) - FIRST_SEQUENCE;
    this.#storage.sql('DELETE FROM records WHERE subscription = ? AND sequence <= ?', id, sequence);
  }
}
