export default {
  server: {
    solverUnplannable: {
      tooFarAhead: 'It cannot finish before period {period}, which is too far ahead to plan.',
      noRoom: 'No period has room for it at every stage.',
      noCentre: 'No centre of {stage} may take it.',
      longestStay: '{place}, even in a stay of {periods} periods',
      tooLarge:
        'It needs {minutes} min a period at {place}; {holder, select, machine {a machine} centre {a centre} other {a period}} has at most {most}.',
      closes: 'It needs {minutes} min a period at {place}, which closes before there is room for it.',
      capacityDrops:
        'It needs {minutes} min a period at {place}, which drops to {usual} min before there is room for it.',
      noBankCredit:
        'It needs {minutes} min a period at {place}; {holder, select, machine {a machine} centre {a centre} other {a period}} has {usual}, and the hours bank has no credit for the rest.',
      partLacking:
        'It needs {quantity} of part {part}; stock and receipts come to {supply}, and no more can be bought.',
      partTaken: 'It needs {quantity} of part {part}; other orders leave {left}, and no more can be bought.',
      followsLot: 'It follows lot {lot}, which cannot be planned. {reason}',
    },
    solverPin: {
      tooSoon:
        'It is pinned to period {period}, but starting in period {start} it cannot finish before period {finish}.',
      pastHorizon: 'It is pinned to period {period}, but the horizon ends with period {last}.',
      closed:
        'It is pinned to period {period}, where it needs {minutes} min at {place} in period {at}, which is closed.',
      tooLarge:
        'It is pinned to period {period}, where it needs {minutes} min at {place} in period {at}, which has {left} left.',
      otherPins:
        'It is pinned to period {period}, where it needs {minutes} min at {place} in period {at}, which has {left} left beside other pinned orders.',
      oneMachine:
        'It is pinned to period {period}, where it needs {minutes} min at {place} in period {at}, which has {most} on one machine.',
      partLacking:
        'It is pinned to period {period}, where it lacks {quantity} of part {part} in period {at}.',
      lotSequence: "It is pinned to period {period}, where its order's lots cannot start in their sequence.",
      overdrawsBank:
        'It is pinned to period {period}, where it overdraws the hours bank, and no other orders were found to earn the credit.',
      noRoom: 'It is pinned to period {period}, where no centres and workers have room for it.',
    },
    solverFailure: {
      overran: 'The solver overran its time limit.',
      exited: 'The solver stopped with code {code}.',
      crashed: 'The solver crashed: {cause}',
      failedCheck: 'The plan failed its check: {faults}',
    },
    solverSubject: {
      problem: 'The problem',
      pool: 'The pool',
      bank: 'The hours bank',
      stage: 'Stage',
      centre: '{stage}, centre',
      order: 'Order',
      part: 'Part',
      person: 'Person',
      numbered: '{kind} number {number}',
      list: 'a list of {count}',
    },
    solverProblem: {
      more: '… and {count} more.',
      missing: '{subject} is missing, but {rule}.',
      wrong: '{subject} is {value}, but {rule}.',
      unknownName:
        '{subject} names the unknown {kind, select, stages {stage} places {stage or centre} parts {part} other {centre}} {name}. {hint}',
      knownNames:
        'The {kind, select, stages {stages} places {stages and centres} parts {parts} centres {centres of {stage}} other {centres, and stages without any,}} are {names}.',
      noNames:
        'There are no {kind, select, stages {stages} places {stages and centres} parts {parts} centres {centres of {stage}} other {centres, and stages without any,}}.',
      misspeltField: '{subject}: unknown field {field}. Did you mean "{meant}"?',
      duplicateId: '{subject}: duplicate id, used by number {first} and number {second}.',
      idOfStage: '{subject}: duplicate id, used by a stage.',
      idOfCentre: '{subject}: duplicate id, used by a centre of {stage}.',
      skipsEveryStage: '{subject}: spans is 0 at every stage, but at least one stage must remain.',
      stageAndCentre:
        '{subject}: it has minutes or set-up both for the stage {stage} and for its centre {centre}. Key them all by the stage, for any one centre, or all by centre.',
      tooManyOrders: 'The problem has {count} orders, but may have at most {limit}.',
      tooManyCentres: 'The problem has {count} centres, but may have at most {limit}.',
      tooManyCycles:
        'The problem: cycles is {cycles}, but {count} {kind, select, stages {stages} other {stages and centres}} allow a horizon of at most {limit} periods.',
      staysTooLong: 'The problem is too large: its orders stay over {limit} periods in all.',
      tooLargeForModel: 'The problem is too large to write as a model.',
      openingDebt:
        'The hours bank: no plan was found that repays the opening debt of {kind, select, centre {centre} other {stage}} "{id}"; {minutes} min stay owed. Allow overtime or plan more cycles.',
    },
    solverRule: {
      notFinite: 'must be a finite number',
      notFiniteWhole: 'must be a finite whole number',
      negative: 'must not be negative',
      notText: 'must be text; put a number in quotes',
      notNumbersByStage: 'must be an object of numbers by stage',
      notMinutesByFamily: 'must be an object of minutes by family',
      notCentreListsByStage: 'must be an object of lists of centres by stage',
      notCentresByStage: 'must be an object of centres by stage',
      noEntry: 'must have at least one entry',
      namesNoCentre: 'must name at least one centre',
      noCentre: 'must have at least one centre',
      noStage: 'must have at least one stage',
      tooManyStages: 'must have at most {limit} stages',
      notSetups: 'must be "lot" or "family"',
      notFamily: 'must be a name, or an object of names by stage; put a number in quotes',
      notPlaces: 'must be a list of stages and centres',
      notStages: 'must be a list of stages',
      notOrders: 'must be a list of orders',
      notGoal: 'must be of kind "roll" or "replan"',
      notProblem: 'must be an object with "stages" and "orders"',
      skipsWork: 'it cannot skip a stage where it has {minutes} min of work',
      stageWithoutCentres: 'that stage has no centres',
      repeatedCentre: 'names {centre} twice',
      centreLeftOut: 'leaves out {centre}, where the order has minutes',
      lotsDisagree: 'the lots of {order} must agree, and {lot} has {value}',
      notOwnLot: 'must be {order}, as {lot} is a lot of it',
      needsFamilySetups: 'needs a stage with setups: "family"',
      belongsToCentres: 'the stage has centres: give it to each of them instead',
      noWorkers: 'must be a whole number, unless there are people',
      workersAndPeople: 'the pool has people: give one or the other',
      endsBeforeStart: 'must not be before from, which is {from}',
    },
  },
  commands: {},
  screens: {},
} as const;
