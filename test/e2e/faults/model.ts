/** What the challenge must come to, worked out from the requests alone and never from the API's answers. */
export function createModel() {
  const pies = [];
  const deleted = new Set();
  return {
    pies,
    deleted,

    /** The pies that are left, each with the stars of the votes that still count, best first. */
    board() {
      const left = pies
        .filter(({ owner, removed }) => !removed && !deleted.has(owner))
        .map(({ id, addedAt, votes }) => {
          const stars = [...votes].flatMap(([voter, given]) => (deleted.has(voter) ? [] : [given]));
          return { id, stars, age: `${addedAt} ${id}`, sum: stars.reduce((sum, given) => sum + given, 0) };
        });
      // Multiplied out, so that equal scores are exactly equal.
      const lead = (a, b) => (b.sum + 15) * (a.stars.length + 5) - (a.sum + 15) * (b.stars.length + 5);
      return left
        .sort((a, b) => lead(a, b) || (a.age < b.age ? 1 : -1))
        .map(({ id, stars, sum }) => ({
          id,
          rating: {
            avg: stars.length && Number((sum / stars.length).toFixed(2)),
            total: stars.length,
            distribution: [1, 2, 3, 4, 5].map((level) => stars.filter((given) => given === level).length),
          },
        }));
    },
  };
}
