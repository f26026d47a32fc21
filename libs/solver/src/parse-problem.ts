import { phrases } from '#language';
import { LIMITS, type Problem } from './model.js';
import { Checker } from './parse/checker.js';
import { checkOrders } from './parse/orders.js';
import { isPlainProblem, withoutOwnFields } from './parse/own-fields.js';
import { checkPool, checkStages, namesOf } from './parse/plant.js';
import * as schemas from './parse/schemas.js';
import { subjects } from './parse/subjects.js';
import { ProblemError } from './problem-error.js';

const text = phrases('solverProblem');

/** Checks a problem from outside. Throws a `ProblemError` that lists the faults. */
export function parseProblem(input: unknown): Problem {
  const isPlain = isPlainProblem(input);
  const given = (isPlain ? withoutOwnFields(input) : input) as Problem;
  const checker = new Checker(isPlain);
  const head = checker.check(schemas.problemSchema, given, subjects.problem);
  checker.checkSpelling(given, schemas.problemSchema, subjects.problem);
  if (!head) throw new ProblemError(checker.faults);
  const { stages, orders, polyvalent, parts, ...settings } = head;
  if (orders.length > LIMITS.orders) {
    throw new ProblemError(text.tooManyOrders({ count: orders.length, limit: LIMITS.orders }));
  }

  const problem: Problem = { ...settings, stages: checkStages(checker, stages, given.stages), orders: [] };
  const names = namesOf(problem.stages);
  checker.checkSpelling(given.polyvalent, schemas.polyvalentSchema, subjects.pool);
  if (polyvalent) problem.polyvalent = checkPool(checker, polyvalent, names);
  checker.checkSpelling(given.hoursBank, schemas.bankSchema, subjects.bank);
  checker.checkKeyed(head.hoursBank?.opening, schemas.balance, names.resources, subjects.bank, ['opening']);
  if (parts) problem.parts = checker.checkList(parts, schemas.partSchema, subjects.part);
  // A centre or part that was refused would be unknown to every order that names it.
  if (!isPlain && checker.faults.length > 0) throw new ProblemError(checker.faults);
  problem.orders = checkOrders(checker, orders, problem, names);
  if (checker.faults.length > 0) throw new ProblemError(checker.faults);
  return problem;
}
