// What cfx-web writes before the text of the service worker.

declare const DIRECTORY: string;
declare const INTEGRITIES: Record<string, string>;
