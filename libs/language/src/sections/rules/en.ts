export default {
  server: {
    schema: {
      controlCharacters: 'must not hold control characters',
      outerSpace: 'must not start or end with a space',
      notForUrl: 'cannot be part of a URL',
      brokenCharacters: 'must not hold NUL or broken characters',
      notPlantId:
        'must be 1 to 64 letters, digits, dots, dashes or underscores, starting with a letter or digit',
      notStageId: 'must be 1 to 64 letters, digits, spaces or _ . & ( ) + -, starting with a letter or digit',
      multipleAboveMax: 'must not be above max',
      repeatedId: 'must not repeat an id',
      repeatedReason: 'must not repeat a reason',
      notDate: 'must be a real date written YYYY-MM-DD',
      notInstant: 'must be a time with its offset, such as 2027-03-01T07:30:00-03:00',
      notPeriod: 'must be a whole period number or a real date written YYYY-MM-DD',
      backwardRange: 'must not be before from',
      productAndMinutes: 'takes a product or its own minutes, not both',
      needsWork: 'needs a product, or minutes by stage',
      nestedTooDeep: 'is nested more than {limit} levels deep',
      tooManyBytes: 'is larger than {limit} bytes',
      notWindow: 'must be a working window such as "07:00-12:00"',
      notHoliday: 'must be a date written YYYY-MM-DD, or {range}',
      hoursOrMinutes: 'needs either hours, or both stage and minutes',
      notCapacity: 'must be work minutes (0 or more), or a list of them',
      needsCapacity: 'is required, unless the stage has centres',
      centresAndCapacity: "stand in place of the stage's capacity and machines, so give those to each centre",
      needsWorkers: 'is required, unless the pool has people',
      peopleAndWorkers: 'stand in place of workers, so give only one of the two',
      notFamily: 'must be a name, or names by stage',
      notTimeZone: 'must be an IANA time zone such as America/Sao_Paulo',
      notLocale: 'must be a language and region such as pt-BR or en-US',
      terminalNeedsStage: 'terminal needs both plant and stage',
      onlyForTerminal: 'is only for the role terminal',
      notForAdmin: 'is not for the role admin, which covers every plant',
      notCountOrDate: 'must be a whole number, or a date written YYYY-MM-DD',
    },
    place: {
      notStage: 'names {name}, which is not a stage of this plant',
      unknownStage: 'names {name}, which is not a stage of this plant ({stages})',
      unknown: 'names {name}, which is not a stage of this plant ({stages}) or a centre ({centres})',
      unknownCentre: 'names {name}, which is not a centre of {stage} ({centres})',
      noCentres: 'names {name}, but {stage} has no centres',
      twoCentres: 'is {centre}, but the stage is given as the centre {stage}',
      centreRequired: 'is required, as {stage} has several ({centres})',
    },
    routing: {
      unknownProduct: 'names {name}, which is not a product of this plant',
      noMinutes: 'must be more than 0 in at least one stage',
      noOperationMinutes: 'must have more than 0 minutes in at least one stage',
      noWorkLeft: 'would leave the order no work in any stage',
      setupWithoutMinutes: 'names {name}, which has no minutes of its own; key the set-up by {stage}',
      stageAndCentre: 'has both {stage} and its centre {centre}; give either the stage or its centres',
      centreAndOperations: 'names {name}, but the operations at {stage} stand for its minutes',
      centreNotAllowed: 'names {name}, which centres leaves out at {stage}',
      centreLeftOut: 'leaves out {centre}, which has minutes of its own',
    },
    period: {
      noDates:
        "is the date {date}, but this plant's periods have no dates; give a period number, or give the plant a calendar",
      tooFar: 'must be within {years} years of today, but is {date}',
      notOpened: 'is {period}, which has not opened yet',
      emptyRange: 'is {to}, and no period lies between {from} and then',
    },
    quantity: {
      tooManyDecimals: 'must have at most {limit, plural, one {# decimal} other {# decimals}}',
      unfitForNewWork: '{fault}; give it with the new work',
      units: '{count, plural, one {# unit} other {# units}}',
      inUnit: '{count} {unit}',
    },
    absence: {
      unknownPerson: 'names {name}, who is not one of the polyvalent people',
      noPeople: 'names {name}, but this plant names no polyvalent people',
    },
    reversal: {
      tooOld: 'names {id}, which is past the retention time and can no longer be undone',
      notReport: 'names {id}, which is a {type}, not a report',
      otherCentre: 'names {id}, which is not a report of this centre',
      otherStage: 'names {id}, which is a report of another stage',
    },
    orderState: {
      closed: 'is closed; send pbc.order.reopened to go on with it',
      cancelled: 'is cancelled; send pbc.order.reopened to go on with it',
      done: 'is done; raise its quantity or send work back to go on with it',
      heldNotEnded: 'is held; send pbc.order.resumed to go on with it',
      held: 'is held; send pbc.order.resumed first',
      unreleasable: 'cannot be released. {why}',
      alreadyPlaced:
        'is already placed with other data; send pbc.order.changed, or give a second order line an id of its own',
      raisedAfterClosing:
        'had its quantity raised by revision {raised}; give the closing a higher one than {closed}',
    },
    split: {
      tooMany: 'has had {limit} splits, which is the limit',
      tooDeep: 'has been split off {limit} times over, which is the limit',
      takesAllUnits: "must be less than the order's {ordered} units, but is {quantity}",
      idTaken: 'is {id}, which another order has',
      giveOwnId: 'give the new order an id of its own',
    },
    work: {
      notAtStage: 'names {name}, where the order has no work',
      otherCentres: "names {name}, but the order's work at {stage} is that of {centres}",
      unknownOperation: "names {name}, which is not one of the order's operations at {stage} ({operations})",
    },
    rework: {
      tooMany: 'has had {limit} returns of work, which is the limit',
      laterStage: 'must be {stage} or a stage before it, but is {to}',
      sideBySide: 'names {name}, but every centre side by side does the rework; send it to {stage}',
      otherCentre:
        'names {name}, but rework goes to the centre that has its lot; send it to {stage}, and then move it',
      moreThanOrdered: 'is {quantity}, but the order has only {most} units',
      moreThanMade: 'is {quantity}, but {stage} had made only {made} good units by then',
    },
    transfer: {
      tooMany: 'has had {limit} moves of work, which is the limit',
      noWorkLeft: 'has no released work left at {place}',
      nothingReleased: 'has no released lot; to choose the centre of a draft, give the order centres',
      lotNotReleased: 'has no released lot {lot}; to choose the centre of a draft, give the order centres',
      sideBySide: 'names {name}, where each of {centres} must do its own part',
      centreNotAllowed: 'names {name}, but the order may go only to {centres}',
    },
    plantFile: {
      repeatedId: 'repeats {id}',
      tooManyCentres: 'have {count} centres, and the limit is {limit}',
      idOfStage: 'is {id}, which is the id of a stage',
      idOfCentre: 'is {id}, which is the id of another centre',
      aliasOfStage: 'is {alias}, which already names the stage {owner}',
      aliasOfCentre: 'is {alias}, which already names the centre {owner}',
    },
    plantEdit: {
      stageHasReleasedWork:
        'drops {stage}, which would strand the released work of {count, plural, one {order} other {orders}} {orders}; finish or cancel it first',
      stageHasMinutes:
        'drops {stage}, which has minutes in {count, plural, one {order} other {orders}} {orders}; change or cancel them first',
      sequenceHasReleasedWork:
        'changes their sequence, which would strand the released work of {count, plural, one {order} other {orders}} {orders}; finish or cancel it first',
      centreHasReleasedWork:
        'drops the centre {centre}, which has released work of {count, plural, one {order} other {orders}} {orders}; move or finish it first',
      centreHasMinutes:
        'drops the centre {centre}, which has minutes in {count, plural, one {order} other {orders}} {orders}; change or cancel them first',
      operationsReported:
        'leaves out operations that were reported for {count, plural, one {order} other {orders}} {orders}',
      productNeeded:
        'drops {product}, which is still needed by open {count, plural, one {order} other {orders}} {orders}',
      tooFewDecimals:
        'is too few for the quantities of open {count, plural, one {order} other {orders}} {orders}',
      ordersHaveDates: 'is needed for the dates of open {count, plural, one {order} other {orders}} {orders}',
      receiptsHaveDates: 'is needed for the dates of expected receipts ({receipts})',
    },
    bill: {
      unknownPart:
        'names {name}, which is not a part or product of this plant and is in no bill of materials',
      partIsProduct: 'is {id}, which is a product',
      idleStage: 'names {name}, where the product has no minutes; list them at a stage that works on it',
      circular: 'make a circular bill: {loop}',
      moreInLoop: '… {count} more',
      tooDeep: 'are nested deeper than the limit of {limit} levels',
      tooManyUnits: 'come to more than the limit of {limit} units for one',
      tooLongLead: 'come to more than the limit of {limit} lead periods in a row',
      tooManyComponents: 'come to more than the limit of {limit} different ones',
    },
    calendar: {
      overlappingWindows: 'has overlapping windows {first} and {second}',
      windowsOutOfSequence: 'has {first} and {second} out of sequence; list the windows as they are worked',
      dayTooLong: 'covers more than 24 hours',
      noWindows: 'has no working window on any weekday',
      runsIntoNextDay: 'ends after {weekday} starts at {window}',
      holidayLength: 'must last 1 to {limit} days, but runs from {from} to {to}',
      repeatedOverride: 'repeats an earlier override for {day}',
      minutesOnClosedDay: 'gives minutes on {date}, which has no working hours',
      overlapsOtherDay: 'overlaps a day next to {date}',
    },
    periodMention: {
      in: '{kind, select, date {on {when}} week {in the week of {when}} other {in period {when}}}',
      before:
        '{kind, select, date {before {when}} week {before the week of {when}} other {before period {when}}}',
      until:
        '{kind, select, date {until {when}} week {until the week of {when}} other {until period {when}}}',
      by: '{kind, select, date {by {when}} week {by the week of {when}} other {by period {when}}}',
      for: '{kind, select, date {for {when}} week {for the week of {when}} other {for period {when}}}',
      pinnedTo: '{kind, select, date {to {when}} week {to the week of {when}} other {to period {when}}}',
      from: '{kind, select, date {from {when}} week {from the week of {when}} other {from period {when}}}',
      movedTo: '{kind, select, date {to {when}} week {to that of {when}} other {to {when}}}',
      wouldBe: '{kind, select, date {{when}} week {the week of {when}} other {period {when}}}',
      asked: '{kind, select, date {{when}} week {The week of {when}} other {Period {when}}}',
      withDate: '{period} ({date})',
      length:
        '{kind, select, day {{count, plural, one {# day} other {# days}}} week {{count, plural, one {# week} other {# weeks}}} shift {{count, plural, one {# shift} other {# shifts}}} other {{count, plural, one {# period} other {# periods}}}}',
    },
    flag: {
      upstreamUnreported:
        '{stage} reported {reported} good, but later stages have had {proven}, so that many count as done.',
      surplus: '{stage} reported {reported} good, {spare} more than needed.',
      cancelledAfterStart:
        'It was cancelled after work had started; {good} of {quantity} units were finished.',
      workedBeforeRelease: 'Work was reported before the order was released.',
      changedAfterStart: 'Its quantity was cut or its work was changed after release, and work has started.',
      pinMissedByRelease: 'It is pinned {pinned}, but was released to finish {finish}.',
      pinTooEarly: 'It is pinned {pinned}, but cannot finish {earliest}.',
      pinWithoutRoom: 'It is pinned {pinned}, where there is no room for it.',
      stalled: 'Lot {lot} waits at {place}, which has no capacity for it in any period ahead.',
      dormant:
        '{stage} has had {amount} and room for {periods}, and has reported nothing. Close the order if it is complete, or report the work.',
      awaitingMaterial: 'Lot {lot} waits for {amount} of {part} at {stage}. {cause}',
      belowZero:
        'The floor has used {quantity} more than was counted and received. Count it, or send the receipt that is missing.',
      receiptOverdue:
        'Receipt {receipt} was due {due}, and {quantity} of it has not come. Receive it, or give it a new due period.',
    },
    supply: {
      overdue: 'Receipt {receipt} is overdue, and the plan counts on it {period}.',
      expected: 'Receipt {receipt} brings it {period}.',
      toBuy: 'No stock or receipt covers it in time; if bought now, it is there {period}.',
      toMake: 'No stock or receipt covers it in time; if begun now, it is there {period}.',
      holdsRelease: 'The lot is released once it is expected or in stock.',
    },
    unplannableLot: {
      noWork: 'It has no work in any stage of the plant',
      tooManyLots:
        'It would take {count} lots, and the limit is {limit}. Raise its lotSize, or split the order',
      noCentre: 'It may go only to {centres}, and {stage} has no such centre',
      leadTooLong:
        'It needs {needed} lead minutes at {place}, and the longest stay has {total} ({periods} × {each}). Raise maxSpan',
      workTooLong:
        "It needs {needed} minutes at {place}, and the longest stay has {total} ({periods} × {each}). Split the order, or raise maxSpan or the stage's capacity",
      noRoom:
        'It needs {needed} minutes a period at {place}, which has {lasting} from here on, and no earlier period has room',
    },
  },
  commands: {},
  screens: {},
} as const;
