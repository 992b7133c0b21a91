// Two things that fast-check lacks: a bound on the size of a whole document, and a filter with a limit on its attempts.
import * as fc from "fast-check";
import { DecodeError } from "../errors.js";

/** How many optional parts one document may have. */
const MAX_EXTRAS = 80;

const MAX_ATTEMPTS = 1000;

/** The extras that the document being generated may still have. */
export interface Budget {
  left: number;
}

/** Generates as `arbitrary` does, and shrinks each value by the arbitrary that made it. */
abstract class Delegating<T> extends fc.Arbitrary<T> {
  protected tag(maker: fc.Arbitrary<T>, made: fc.Value<T>): fc.Value<T> {
    return new fc.Value(made.value, [maker, made.context]);
  }

  canShrinkWithoutContext(_value: unknown): _value is T {
    return false;
  }

  shrink(value: T, tag: unknown): fc.Stream<fc.Value<T>> {
    const [maker, context] = tag as [fc.Arbitrary<T>, unknown];
    return maker.shrink(value, context).map((smaller) => this.tag(maker, smaller));
  }
}

/** Gives `rich` values while the budget lasts and `lean` ones after, however widely a shape branches. */
export class Rationed<T> extends Delegating<T> {
  constructor(
    private readonly budget: Budget,
    private readonly lean: fc.Arbitrary<T>,
    private readonly rich: fc.Arbitrary<T>,
  ) {
    super();
  }

  generate(random: fc.Random, bias: number | undefined): fc.Value<T> {
    const maker = this.budget.left-- > 0 ? this.rich : this.lean;
    return this.tag(maker, maker.generate(random, bias));
  }
}

/** What {@link Accepted} asks of a value. */
export interface Trial<T> {
  /** Throws a `DecodeError` to reject the value. */
  test(value: T): unknown;
  /** What the values are for, in the message when none passes. */
  subject: string;
  /** A whole document starts with a full budget. */
  isWhole: boolean;
}

/** The values that pass a trial. Where `filter` would search for ever, this throws the decoder's reason. */
export class Accepted<T> extends Delegating<T> {
  private readonly filtered: fc.Arbitrary<T>;

  constructor(
    private readonly budget: Budget,
    private readonly source: fc.Arbitrary<T>,
    private readonly trial: Trial<T>,
  ) {
    super();
    this.filtered = source.filter((value) => this.errorFor(value) === undefined);
  }

  private errorFor(value: T): DecodeError | undefined {
    try {
      this.trial.test(value);
      return undefined;
    } catch (error) {
      if (error instanceof DecodeError) return error;
      throw error;
    }
  }

  generate(random: fc.Random, bias: number | undefined): fc.Value<T> {
    const { budget } = this;
    if (this.trial.isWhole) budget.left = MAX_EXTRAS;
    const before = budget.left;
    let cause: DecodeError | undefined;
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      // A limit may want a smaller value, and a check a larger one.
      if (attempt > 0) budget.left = random.nextInt(0, attempt % MAX_EXTRAS);
      const made = this.source.generate(random, attempt === 0 ? bias : undefined);
      cause = this.errorFor(made.value);
      budget.left = Math.min(budget.left, before);
      if (cause === undefined) return this.tag(this.filtered, made);
    }
    throw new TypeError(
      `None of ${MAX_ATTEMPTS} random values fits ${this.trial.subject}. The last refusal: ${cause?.message} ` +
        'Give values for a shape that is hard to guess with the option "samples".',
      { cause },
    );
  }
}
