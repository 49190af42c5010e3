// Fictitious people: 1,000 surnames, each with 100 members in a club of 100,000.
const STEMS = (
  "Ahl Bach Berg Birken Brand Busch Dorn Eich Eschen Falken Feld Fried Grün Hage Hasel Heide Hof Holz Kirch Kron " +
  "Lange Linden Mühl Neu Ober Reichen Rosen Roth Sand Schön Schwarz Sommer Stein Tann Unter Vogel Wald Weiß Winter Zell"
).split(" ");
const ENDINGS = (
  "acker auer bauer becker berger born brink burg dorf egger eisen feld gruber hardt hauser heim huber kamp mann " +
  "meier müller rath schmidt stedt thal"
).split(" ");

export const SURNAMES = ENDINGS.flatMap((ending) => STEMS.map((stem) => stem + ending));

/** 37 is prime, so every first name meets every surname. */
export const FIRST_NAMES = (
  "Anna Ayşe Ben Bernd Clara David Deniz Elif Emil Eva Felix Frieda Greta Günter Hanna Ida Jan Jonas Jürgen Karl Lea " +
  "Leon Maria Mia Nina Noah Olga Paul Petra Ralf Rosa Sara Sven Tim Ute Vera Yusuf"
).split(" ");

/** What a receptionist types to find this member: the surname, more of the name, or the member number. */
export function searchFor(member: number): string {
  const surname = SURNAMES[member % SURNAMES.length] ?? "";
  const firstName = FIRST_NAMES[member % FIRST_NAMES.length] ?? "";
  return [surname, `${surname} ${firstName.slice(0, 3)}`, String(100_000 + member)][member % 3] ?? "";
}
