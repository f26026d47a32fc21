// Reads a message's arguments from its type. Every brace of ICU MessageFormat goes from text to an argument, or back.

type After<Stretch, IsText extends boolean> = Stretch extends `${string}}${infer Rest}`
  ? After<Rest, IsText extends true ? false : true>
  : IsText;

/** `count, plural, one {…` or `name} …` */
type Head<Rest> = Rest extends `${infer Inside}}${string}` ? Inside : never;

type Heads<Message, IsText extends boolean = true> = Message extends `${infer Before}{${infer Rest}`
  ? After<Before, IsText> extends true
    ? Head<Rest> | Heads<Rest, false>
    : Heads<Rest, true>
  : never;

type NameOf<H> = H extends `${infer Name},${string}` ? Name : H;
type CountOf<H> = H extends `${infer Name}, plural,${string}` ? Name : never;

/** A message with no arguments is its result. Any other is a function, and what a plural counts must be a number. */
export type Entry<Message, Value, Result> = [Heads<Message>] extends [never]
  ? Result
  : (values: {
      [Name in NameOf<Heads<Message>> & string]: Name extends CountOf<Heads<Message>> ? number : Value;
    }) => Result;

export const hasArguments = (message: string): boolean => message.includes('{');
