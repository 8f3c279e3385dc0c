export { fetchArtifact, keepArtifact } from './artifacts.ts';
export { emptyBuckets } from './empty-buckets.ts';
export { signArtifacts } from './sign.ts';
export { openStage } from './stage.ts';
export { packWebClient, publishWebClient } from './web-client.ts';
