import { commandText } from './language.js';

const text = commandText('starterFiles');

export const starterPlant = (id: string, timeZone: string): string => `\
# ${text.plant}

id: ${JSON.stringify(id)}
timeZone: ${timeZone}

# ${text.rollMode}
rollMode: manual

# ${text.stages}
# ${text.capacity}
stages:
  - { id: cutting, capacity: 960 }
  # ${text.span}
  - { id: stitching, capacity: 2880, span: 2 }
  # ${text.rule}
  - { id: assembly, capacity: 1440, rule: slack }
  # ${text.machines}
  # - { id: moulding, capacity: 4800, machines: 10 }
  # ${text.centres}
  # - id: finishing
  #   setups: family # ${text.setups}
  #   centres: [{ id: line-1, capacity: 960 }, { id: line-2, capacity: 480 }]

# ${text.calendar}
calendar:
  period: day # ${text.period}
  # start: 2027-03-01 # ${text.start}
  hours:
    mon: [07:00-11:30, 12:30-16:00]
    tue: [07:00-11:30, 12:30-16:00]
    wed: [07:00-11:30, 12:30-16:00]
    thu: [07:00-11:30, 12:30-16:00]
    fri: [07:00-13:00] # ${text.shortDay}
  # holidays: [2027-04-21, { from: 2027-12-24, to: 2027-12-31 }]
  # overrides:
  #   - { date: 2027-03-06, hours: [07:00-11:00] } # ${text.saturday}
  #   - { date: 2027-03-09, stage: cutting, minutes: 480 } # ${text.maintenance}

# ${text.products}
products:
  - id: loafer
    family: leather # ${text.family}
    minutes: { cutting: 3, stitching: 10, assembly: 5 } # ${text.minutes}
    setupMinutes: { cutting: 15, stitching: 30 } # ${text.setupMinutes}
  - id: boot
    family: leather
    minutes: { cutting: 4, stitching: 16, assembly: 7 }
    leadMinutes: { assembly: 720 } # ${text.leadMinutes}
    # lotSize: { max: 240, multiple: 12 } # ${text.lotSize}
    # centres: { finishing: [line-1] } # ${text.ownCentres}

# ${text.polyvalent}
# polyvalent: { workers: 2, minutesPerWorker: 420 }
# ${text.people}
# polyvalent:
#   minutesPerWorker: 420
#   people: [{ id: op-1, stages: [cutting, stitching] }, { id: op-2, stages: [assembly] }]

# ${text.hoursBank}
# hoursBank: { maxPerPeriod: 120, settleEvery: 20 }
# ${text.buildAhead}

# maxEarliness: 5 # ${text.maxEarliness}
# maxLateness: 5 # ${text.maxLateness}
# maxSpan: 4 # ${text.maxSpan}
# moveCost: 0.5 # ${text.moveCost}
`;

export const starterOrders = (): string => `\
# ${text.events}
# ${text.due}

- type: pbc.order.placed
  data: { order: SO-1001, product: loafer, quantity: 120, due: 4, customer: North depot }

- type: pbc.order.placed
  data: { order: SO-1002, product: boot, quantity: 60, due: 5, weight: 3 }

- type: pbc.order.placed
  data: { order: SO-1003, product: loafer, quantity: 200, due: 6 }

# ${text.ownMinutes}
- type: pbc.order.placed
  data: { order: SO-1004, quantity: 40, due: 6, minutes: { cutting: 300, stitching: 900, assembly: 200 } }
`;
