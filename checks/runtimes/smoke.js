// The smoke suite. It runs unchanged in every runtime, and only observes: expected.js has the right answers.

class Address {
  city = "";
}
class Customer {
  id = 0;
  fullName = "";
  addresses = [];
}

const CUSTOMERS =
  '{"data":[{"id":1,"full_name":"Café 😀","addresses":[{"city":"Tromsø"}],"extra":[{}]},{"id":2}],"next":"b"}';

const bytesOf = (text) => new TextEncoder().encode(text);

function streamOf(text, size = 3) {
  const bytes = bytesOf(text);
  return new ReadableStream({
    start(controller) {
      for (let from = 0; from < bytes.length; from += size) controller.enqueue(bytes.slice(from, from + size));
      controller.close();
    },
  });
}

async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

/** The cases, for one build of `decant-json` and of `decant-json/access`. */
function casesFor(decant, { get }) {
  const { decode, s } = decant;
  const SHAPED = { at: "data[*]", as: s.struct(Customer, { addresses: [Address] }), keys: "camel" };

  async function faultOf(work) {
    try {
      return await work();
    } catch (error) {
      return [error instanceof decant.DecodeError, error.code, error.pointer, error.line, error.column];
    }
  }

  return {
    "agrees with JSON.parse over many windows": (options) => {
      const rows = Array.from({ length: 20_000 }, (_, n) => ({ n: n / 7, text: `é\n😀\ud800${"x".repeat(n % 40)}` }));
      const text = JSON.stringify({ rows, ascii: "abc".repeat(50_000), mixed: "日本\t".repeat(50_000) });
      return [text, bytesOf(text)].map((input) => JSON.stringify(decode(input, options)) === text);
    },
    "fills classes": (options) => {
      const customers = decode(CUSTOMERS, { ...SHAPED, ...options });
      return [customers, customers[0] instanceof Customer, customers[0].addresses[0] instanceof Address];
    },
    "builds dates, big integers and unions": (options) => {
      const as = s.tagged("kind", { sale: s.object({ on: s.date(), id: s.bigint() }) });
      const { kind, on, id } = decode('{"on":"2024-02-29","id":9007199254740993,"kind":"sale"}', { as, ...options });
      return [kind, on.toISOString(), String(id)];
    },
    "builds each kind of string in the kernel, which takes only larger inputs": (options) => {
      const row = {
        on: "2024-02-29T01:02:03.000Z",
        id: "9007199254740993",
        n: "1.5",
        texts: ["", "a", "é", "long ".repeat(9)],
      };
      const as = [s.object({ on: s.date(), id: s.bigint(), n: s.number({ quoted: true }), texts: [s.string()] })];
      const text = JSON.stringify(Array(200).fill(row));
      return ["own", "shared"].map((strings) => {
        const { on, id, n, texts } = decode(text, { as, strings, ...options })[199];
        return [on.toISOString(), String(id), n, texts];
      });
    },
    "makes tokens": (options) => {
      const tokens = new decant.TokenTable(["id"]);
      const value = decode('{"id":1,"other":2}', { tokens, ...options });
      return [value[tokens.tokens.id], get(value, "id"), Object.keys(value)];
    },
    "reads UTF-16": (options) => decode(Uint8Array.of(0xff, 0xfe, 0x22, 0, 0xe9, 0, 0x22, 0), options),
    "places a fault in a skipped value": (options) =>
      faultOf(() => decode('{"a":1,\n"b":["é",tru]}', { at: "a", ...options })),
    reshapes: (options) => decant.reshape(JSON.parse(CUSTOMERS), { ...SHAPED, ...options }),
    "decodes a Response, a Request and a Blob": (options) => {
      const request = new Request("http://localhost/", { method: "POST", body: CUSTOMERS });
      const sources = [new Response(streamOf(CUSTOMERS)), request, new Blob([CUSTOMERS])];
      const shared = decant.decoder({ ...SHAPED, ...options });
      return Promise.all(sources.map((source) => shared.decodeAsync(source)));
    },
    "reads a whole body, whatever length it declares": async (options) => {
      const read = (body, length) =>
        decant.decodeAsync(new Response(body, { headers: { "content-length": length } }), options);
      const long = JSON.stringify(Array(50_000).fill("ab"));
      const lengths = [
        ["[1,2]", 5],
        ["[1,2]", 4],
        ["[1,2]", 0],
        ["[1,2]", 9],
        [streamOf("[1,2]"), 5],
        [long, long.length],
        [long, 7],
      ];
      const values = await Promise.all(lengths.map(([body, length]) => read(body, length)));
      return [
        values.map((value) => value.length),
        await faultOf(() => read("", 0)),
        await faultOf(() => read("[1]x", 3)),
      ];
    },
    "streams items beside an envelope": async (options) => {
      const items = decant.decodeEach(streamOf(CUSTOMERS), { ...SHAPED, envelope: true, ...options });
      return [await collect(items), items.envelope.next];
    },
    "gives partial values": async (options) => {
      const seen = new Set();
      for await (const value of decant.decodePartial(["[1,", "2,", "3]"], options)) seen.add(JSON.stringify(value));
      return [...seen];
    },
    "pipes through DecodeStream": (options) =>
      collect(
        streamOf('{"a_b":1}\n[2]\n').pipeThrough(
          new decant.DecodeStream({ format: "ndjson", keys: "camel", ...options }),
        ),
      ),
    "fails a DecodeStream": (options) =>
      faultOf(() => collect(streamOf("[1,?]").pipeThrough(new decant.DecodeStream(options)))),
    "pipes through RekeyStream": (options) =>
      new Response(streamOf('{"a_b": 1.50}').pipeThrough(new decant.RekeyStream({ keys: "camel", ...options }))).text(),
    "writes a list": async (options) => {
      const chunks = decant.encodeEach([{ cD: 2n ** 64n }, 2], { at: "a_b[*]", keys: "snake", ...options });
      const items = streamOf("[1]").pipeThrough(new decant.DecodeStream(options));
      const events = items.pipeThrough(new decant.EncodeStream({ format: "sse", ...options }));
      return [await new Blob(await collect(chunks)).text(), await new Response(events).text()];
    },
    "sends SAX events": (options) => {
      const events = [];
      const note = (event) => void events.push(event);
      const parser = decant.createParser({ key: note, value: note }, options);
      for (const piece of ['{"a":[1', "2,null]}"]) parser.write(piece);
      parser.end();
      return events;
    },
  };
}

/** What each case gives with these modules and options. */
export async function observe(decant, access, options) {
  const results = {};
  for (const [name, run] of Object.entries(casesFor(decant, access))) {
    try {
      results[name] = await run(options);
    } catch (error) {
      results[name] = `${error}\n${error.stack}`;
    }
  }
  return results;
}
