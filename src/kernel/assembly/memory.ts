import { Address, type Register } from "../../scan/memory-map.js";

/** @inline */
export function byteAt(position: i32): i32 {
  return load<u8>(position);
}

/** @inline */
export function setRegister(register: Register, value: i32): void {
  store<i32>(Address.Registers + 4 * register, value);
}

/** @inline */
export function getRegister(register: Register): i32 {
  return load<i32>(Address.Registers + 4 * register);
}

/** May write up to 15 bytes past the end. Short copies are the rule, and `memory.copy` is a call out of the module. */
export function copyBytes(to: i32, from: i32, length: i32): void {
  for (let done = 0; done < length; done += 16) v128.store(to + done, v128.load(from + done));
}
