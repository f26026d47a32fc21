/** Something wrong with a form that the app sees by itself. Its message is shown as it is. */
export class InputFault extends Error {}
