/** Why this deployment will not post to `text`, or null if it will. The other origins are the operator's to disclose. */
export function refusalOfUrl(text: string, origins: readonly string[]): string | null {
  if (origins.length === 0) {
    return 'Callbacks are off on this server. Its operator turns them on by listing origins in SSR_CALLBACK_ORIGINS.';
  }
  const url = URL.canParse(text) ? new URL(text) : null;
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    return 'callbackUrl must be a whole http or https URL, at an origin that SSR_CALLBACK_ORIGINS lists.';
  }
  if (!origins.includes(url.origin)) {
    return `callbackUrl is at ${url.origin}, which is not among the origins that this server's SSR_CALLBACK_ORIGINS lists.`;
  }
  if (url.username !== '' || url.password !== '') {
    return 'callbackUrl must hold no user name or password. The receiver knows the sender by its signature.';
  }
  return null;
}
