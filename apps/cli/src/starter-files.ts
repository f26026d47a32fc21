const quoted = (text: string): string => JSON.stringify(text);

export const starterPlant = (id: string, timeZone: string): string => `\
# A plant for pbc-planner. Edit it and run pbc apply on it, as often as you like.

id: ${quoted(id)}
timeZone: ${timeZone}

# manual: pbc roll opens each period. clock: each period opens by itself when it starts.
rollMode: manual

# In the sequence that every order goes through them.
# capacity is the work minutes of a usual period: 3 people for 8 hours are 1440.
stages:
  - { id: cutting, capacity: 960 }
  # span: 2 is a double period: every batch stays here for two periods.
  - { id: stitching, capacity: 2880, span: 2 }
  # rule sequences the normal list: family (the default), slack or hardest.
  - { id: assembly, capacity: 1440, rule: slack }
  # machines: the capacity is that of so many equal ones, and a lot runs on one at a time.
  # - { id: moulding, capacity: 4800, machines: 10 }
  # centres stand in place of a capacity. The plan chooses one for each lot.
  # - id: finishing
  #   setups: family # lots of one family in a period and centre pay one set-up
  #   centres: [{ id: line-1, capacity: 960 }, { id: line-2, capacity: 480 }]

# Without a calendar, periods are plain numbers and due dates must be period numbers.
calendar:
  period: day # or shift, half-day, week
  # start: 2027-03-01 # the first day of period 1; default: today
  hours:
    mon: [07:00-11:30, 12:30-16:00]
    tue: [07:00-11:30, 12:30-16:00]
    wed: [07:00-11:30, 12:30-16:00]
    thu: [07:00-11:30, 12:30-16:00]
    fri: [07:00-13:00] # a shorter day has less capacity
  # holidays: [2027-04-21, { from: 2027-12-24, to: 2027-12-31 }]
  # overrides:
  #   - { date: 2027-03-06, hours: [07:00-11:00] } # a working Saturday
  #   - { date: 2027-03-09, stage: cutting, minutes: 480 } # maintenance

# An order names a product, or brings its own minutes.
products:
  - id: loafer
    family: leather # items of one set-up family are listed together
    minutes: { cutting: 3, stitching: 10, assembly: 5 } # for one unit
    setupMinutes: { cutting: 15, stitching: 30 } # once for each lot
  - id: boot
    family: leather
    minutes: { cutting: 4, stitching: 16, assembly: 7 }
    leadMinutes: { assembly: 720 } # curing; more than a period, so boots stay longer and start earlier
    # lotSize: { max: 240, multiple: 12 } # a larger order is planned in lots
    # centres: { finishing: [line-1] } # only these may do its minutes at that stage

# People who can work at any stage. The plan places them.
# polyvalent: { workers: 2, minutesPerWorker: 420 }
# Or by name, each with the stages or centres where they can work:
# polyvalent:
#   minutesPerWorker: 420
#   people: [{ id: ana, stages: [cutting, stitching] }, { id: rui, stages: [assembly] }]

# Extra minutes now against time off later, balanced every 20 periods.
# hoursBank: { maxPerPeriod: 120, settleEvery: 20 }
# They are drawn only against lateness. Add buildAhead: true to let them fill every batch.

# maxEarliness: 5 # finish no order more than 5 periods early; default: no limit
# maxLateness: 5 # plan no order more than 5 periods late, where that can be avoided
# maxSpan: 4 # an order that needs a longer stay in one stage is flagged unplannable
# moveCost: 0.5 # delaying an order, or moving it between rolls, must save more tardiness than this
`;

export const STARTER_ORDERS = `\
# Events for pbc send. A list in JSON, or one JSON event a line, works too.
# due is a period number or a date such as 2027-03-12.

- type: pbc.order.placed
  data: { order: SO-1001, product: loafer, quantity: 120, due: 4, customer: North depot }

- type: pbc.order.placed
  data: { order: SO-1002, product: boot, quantity: 60, due: 5, weight: 3 }

- type: pbc.order.placed
  data: { order: SO-1003, product: loafer, quantity: 200, due: 6 }

# With no product, minutes are for the whole order.
- type: pbc.order.placed
  data: { order: SO-1004, quantity: 40, due: 6, minutes: { cutting: 300, stitching: 900, assembly: 200 } }
`;
