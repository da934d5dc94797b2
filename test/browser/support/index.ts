export * from './pages.js';
export * from './server.js';
