// An array is the byte address of its u32 entries. The host leaves 64 spare entries after each, which loops may overrun.

export function at(array: usize, index: u32): u32 {
  return load<u32>(array + (index << 2));
}

export function put(array: usize, index: u32, value: u32): void {
  store<u32>(array + (index << 2), value);
}
