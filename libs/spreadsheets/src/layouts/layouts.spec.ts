import iconv from 'iconv-lite';
import { Book, workbook } from '../sheets.fixture.js';

test("tomorrow's file needs no answer, with its columns moved and a title above them", async () => {
  const book = new Book();
  const options = {
    columns: 'Doc=order,B=product,Wanted=quantity,When=due,Step=status',
    values: 'product:B%2C1=Bota,status:wait=held',
    dateOrder: 'mdy',
  };
  await book.import('Doc,What,Wanted,When,Step\nA,"B,1",1,04/05/2027,', options);
  const report = await book.import(
    'Book,of,open,orders,as,printed\nWhen,STEP,Doc,What,Wanted\n04/06/2027,Wait,B,"b,1",2',
  );
  expect(report).toMatchObject({ questions: [], layout: { remembered: true } });
  expect(book.lines).toEqual(['A boot 1 2027-04-05', 'B boot 2 2027-04-06']);
  expect(book.stop('B')).toBe('held');
  expect((await book.import('Doc,What,Wanted,When,Step,More\nA,boot,1,3,,x')).layout.remembered).toBe(false);
});

test('an answer gives way to a new one, and is asked again if the file shows otherwise', async () => {
  const book = new Book();
  const file = (...dues: string[]) =>
    ['Order,Product,Due,X,Y', ...dues.map((due, at) => `O${at},boot,${due},1,2`)].join('\n');
  await book.import(file('04/05/2027'), { dateOrder: 'mdy', columns: 'X=quantity' });
  expect((await book.import(file('04/05/2027', '25/05/2027'))).questions).toMatchObject([
    { option: 'dateOrder' },
  ]);
  await book.import(file('04/05/2027'), { dateOrder: 'dmy', columns: 'Y=quantity' });
  await book.import(file('04/05/2027', '05/05/2027'));
  expect(book.lines).toEqual(['O0 boot 2 2027-05-04', 'O1 boot 2 2027-05-05']);
});

test('an encoding is remembered, though the headers cannot be read without it', async () => {
  const book = new Book();
  const file = (order: string) => iconv.encode(`Заказ,Product,Qty,Due\n${order},boot,1,3`, 'windows-1251');
  await book.import(file('Ж1'), { encoding: 'windows-1251', columns: 'A=order' });
  await book.import(file('Ж2'));
  expect(book.lines).toEqual(['Ж1 boot 1 3', 'Ж2 boot 1 3']);
});

test('a chosen sheet is remembered until the workbook gains another', async () => {
  const book = new Book();
  const file = (...names: string[]) =>
    workbook(
      names.map((name) => ({
        name,
        rows: [
          ['Order', 'Product', 'Qty', 'Due'],
          [name, 'boot', 1, 3],
        ],
      })),
    );
  await book.import(file('Jan', 'Feb'), { sheet: 'Feb' });
  expect(await book.import(file('Jan', 'Feb'))).toMatchObject({ unchanged: 1, file: { sheet: 'Feb' } });
  expect((await book.import(file('Jan', 'Feb', 'Mar'))).questions).toMatchObject([{ option: 'sheet' }]);
});

test.each([
  ['Lathe=cut', 'needs KIND:TEXT=MEANING'],
  ['colour:a=b', 'needs KIND:TEXT=MEANING'],
  ['stage:Lathe=turn', 'maps "Lathe" to "turn", which is not a stage or centre'],
  ['product:a=b', 'not a product or part'],
  ['status:a=gone', 'not open, held'],
  ['unit:Box=0', 'not a number above 0'],
])('the mapping %s is refused with the reason', async (values, reason) => {
  await expect(new Book().import('Order,Product,Qty,Due\nA,boot,1,3', { values })).rejects.toThrow(reason);
});
