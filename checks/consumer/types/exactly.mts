type IsSame<One, Other> = (<T>() => T extends One ? 1 : 2) extends <T>() => T extends Other ? 1 : 2 ? true : false;

/** `typeOf(value).is<Type>()` compiles only if the value has just that type. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...mismatch: IsSame<Actual, Expected> extends true ? [] : [actual: Actual]): void;
};

export declare function itemOf<Item>(items: AsyncIterable<Item>): Item;

// @ts-expect-error: `any` passes for nothing else
typeOf(JSON.parse("1")).is<number>();
