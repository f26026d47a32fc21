import { findBadge, operatorIdOf, operatorName, operatorsAt } from './operators.js';

const PLANT = {
  stages: [{ id: 'cut' }, { id: 'sew', centres: [{ id: 'l1' }, { id: 'l2' }] }],
  operators: [
    { id: 'b7', name: 'Zé' },
    { id: 'c1', name: 'Caio', stages: ['cut'] },
    { id: 's1', name: 'Érica', stages: ['sew'] },
    { id: 's2', stages: ['l2'] },
  ],
  people: [{ id: 's1' }, { id: 'p1', name: 'Ana' }],
};

test('a terminal offers those who work there, once each and by name', () => {
  const namesAt = (place) => operatorsAt(PLANT, place).map(({ name }) => name);
  expect(namesAt({ stage: 'sew' })).toEqual(['Ana', 'Érica', 's2', 'Zé']);
  expect(namesAt({ stage: 'sew', centre: 'l1' })).toEqual(['Ana', 'Érica', 'Zé']);
  expect(['s1', 'p1', 'stranger'].map((id) => operatorName(PLANT, id))).toEqual(['Érica', 'Ana', 'stranger']);
});

test('a badge is found in any case, unless that leaves a doubt', () => {
  const operators = ['b7', 'Ab', 'aB'].map((id) => ({ id, name: id }));
  const found = ['B7', '\u0002b7 ', 'aB', 'ab', 'b', ''].map((code) => findBadge(operators, code)?.id);
  expect(found).toEqual(['b7', 'b7', 'aB', undefined, undefined, undefined]);
});

test("a typed name stands for its operator's id, unless two have it", () => {
  const operators = [
    ['1', 'Líder'],
    ['2', 'Corte'],
    ['3', 'Corte'],
  ].map(([id, name]) => ({ id, name }));
  const ids = [' lider ', '2', 'Corte', 'lid', ''].map((text) => operatorIdOf(operators, text));
  expect(ids).toEqual(['1', '2', 'Corte', 'lid', '']);
});
