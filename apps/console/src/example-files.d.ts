// The bundler turns these files into their bytes.
declare module '*.csv' {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}

declare module '*.txt' {
  export { default } from '*.csv';
}

declare module '*.xlsx' {
  export { default } from '*.csv';
}
