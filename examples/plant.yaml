# The plant of the sample sheets in this folder.
id: shoes
timeZone: America/Sao_Paulo

stages:
  - { id: cutting, name: Corte, capacity: 2400 }
  - { id: stitching, name: Pesponto, capacity: 7200 }
  - { id: assembly, name: Montagem, capacity: 3600 }

calendar:
  period: day
  hours:
    mon: [07:00-11:30, 12:30-16:00]
    tue: [07:00-11:30, 12:30-16:00]
    wed: [07:00-11:30, 12:30-16:00]
    thu: [07:00-11:30, 12:30-16:00]
    fri: [07:00-11:30, 12:30-16:00]

products:
  - { id: loafer, name: Mocassim, family: leather, minutes: { cutting: 3, stitching: 10, assembly: 5 } }
  - id: boot
    name: Bota
    family: leather
    minutes: { cutting: 4, stitching: 16, assembly: 7 }
    components:
      cutting: [{ id: hide, quantity: 0.35 }]
      assembly: [{ id: sole, quantity: 2 }]
  - { id: sandal, name: Sandália, family: synthetic, minutes: { cutting: 1.5, stitching: 4, assembly: 2.5 } }
