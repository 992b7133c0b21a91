// A React Native application's use of the package. It only observes: the test has the right answers.
import { DecodeError, decode, decodeEach, encode, encodeEach, s } from "decant-json";
import { get } from "decant-json/access";

class User {
  userId = 0n;
  fullName = "";
}

const TEXT = '{"user_id":18446744073709551616,"full_name":"Zoë 😀"}';
const as = s.struct(User, { userId: s.bigint(), fullName: s.string() });

function failureOf(text) {
  try {
    return decode(text, { as, keys: "camel" });
  } catch (error) {
    return [error instanceof DecodeError, error.code, error.pointer];
  }
}

async function observe() {
  const user = decode(TEXT, { as, keys: "camel" });
  const many = `[${Array(200).fill(TEXT)}]`;
  const bytes = [];
  const users = decodeEach([many.slice(0, 99), many.slice(99)], { as, keys: "camel" });
  for await (const chunk of encodeEach(users, { as, keys: "snake" })) bytes.push(...chunk);
  return {
    isInstance: user instanceof User,
    name: get(user, "fullName"),
    text: encode(user, { as, keys: "snake" }),
    count: decode(Uint8Array.from(bytes), { as: [as], keys: "camel" }).length,
    date: decode('"2024-05-01T06:30:00+02:00"', { as: s.date() }).toISOString(),
    failure: failureOf('{"full_name":1}'),
    required: require("decant-json").decode("[1]"),
  };
}

globalThis.observed = observe();
