export interface Parcel {
  readonly id: number;
  readonly contents: string;
  readonly city: string;
  readonly grams: number;
  /** Most have none, so rows differ in height. */
  readonly note: string;
}

const contents = [
  'Books',
  'Candles',
  'Coffee',
  'Lamps',
  'Maps',
  'Plates',
  'Seeds',
  'Tools',
  'Yarn',
];
const cities = [
  'Accra',
  'Bergen',
  'Cusco',
  'Dublin',
  'Hanoi',
  'Izmir',
  'Kyoto',
  'Lisbon',
  'Perth',
  'Quebec',
  'Zagreb',
];
const notes = [
  'Fragile',
  'Keep dry, and away from the heat',
  'Leave it with a neighbour if nobody is in',
];

/** The same made-up parcels each time. They are plain objects: nothing in them changes. */
export function makeParcels(count: number): Parcel[] {
  let seed = 1;
  const below = (limit: number) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % limit;
  };
  return Array.from({ length: count }, (_, at) => ({
    id: at + 1,
    contents: contents[below(contents.length)]!,
    city: cities[below(cities.length)]!,
    grams: 100 + below(19_900),
    note: notes[below(notes.length * 4)] ?? '',
  }));
}
