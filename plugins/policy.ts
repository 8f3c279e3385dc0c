/** An IAM policy document whose statements allow. */
export const allow = (...statements: object[]): object => ({
  Version: '2012-10-17',
  Statement: statements.map((statement) => ({ Effect: 'Allow', ...statement })),
});
