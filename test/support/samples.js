export class Point {
  x = 0;
  y = 0;
}

export class Circle {
  r = 0;
}

export class Item {
  sku = "";
  count = 1;
}

export class Cart {
  items = [];
}

/** An instance with these fields changed. */
export const make = (Class, fields) => Object.assign(new Class(), fields);

export function raise(error) {
  throw error;
}
