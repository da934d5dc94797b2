const NAME = 'ssr-api-key';

export function loadKey(): string | undefined {
  return ifAllowed(() => sessionStorage.getItem(NAME) ?? localStorage.getItem(NAME)) ?? undefined;
}

/** Stores the key for this tab, or for good if `isKept`. No key clears both. */
export function storeKey(key: string | undefined, isKept = false): void {
  ifAllowed(() => {
    for (const storage of [sessionStorage, localStorage]) storage.removeItem(NAME);
    if (key) (isKept ? localStorage : sessionStorage).setItem(NAME, key);
  });
}

/** A browser that blocks site data throws on any use of storage. The key then lasts until the next reload. */
function ifAllowed<Value>(use: () => Value): Value | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
