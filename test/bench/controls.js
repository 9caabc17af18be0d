// Plain JavaScript that does one thing which a growth case cannot avoid. Where a control has the same step as the case,
// the step is the engine's or the machine's. Each takes a size, and gives the action to time.

const numbered = (count) => Array.from({ length: count }, (_, i) => `e${i}`);

const objectOf = (count) => Object.fromEntries(numbered(count).map((key) => [key, ""]));

function setProperties(count) {
  const keys = Object.keys(objectOf(count));
  function Instance() {}
  // Defining the properties once leaves the shapes that later objects follow, as far as V8 keeps shapes.
  const first = new Instance();
  for (const key of keys)
    Object.defineProperty(first, key, { value: "", writable: true, enumerable: true, configurable: true });
  return () => {
    const object = new Instance();
    for (const key of keys) object[key] = "";
    return [first, object];
  };
}

function listProperties(count) {
  const object = objectOf(count);
  return () => {
    let length = 0;
    for (const key in object) length += object[key].length;
    return length;
  };
}

function fillMap(count) {
  const text = numbered(count).join(" ");
  return () => {
    const map = new Map();
    for (const name of text.split(" ")) map.set(name, map.size);
    return map;
  };
}

function holdObjects(count) {
  return () => {
    const list = [];
    for (let index = 0; index < count; index++) list.push({ index, value: "", list, a: 0, b: 0, c: 0, d: 0 });
    return list;
  };
}

function fillList(count) {
  return () => {
    const list = [];
    for (let index = 0; index < count; index++) list.push("");
    return list;
  };
}

function copyText(count) {
  const text = Buffer.alloc(count, "a").toString();
  return () => [text[0], text.slice(1)].join("");
}

export const CONTROLS = [
  { name: "push onto an array", size: 1500, prepare: fillList },
  { name: "make small objects, and hold them all", size: 1500, prepare: holdObjects },
  { name: "put new strings into a Map", size: 1500, prepare: fillMap },
  { name: "give an object its properties", size: 40, prepare: setProperties },
  { name: "for-in over an object's properties", size: 40, prepare: listProperties },
  { name: "for-in over an object's properties", size: 20, prepare: listProperties },
  { name: "copy a string", size: 20000, prepare: copyText },
];
