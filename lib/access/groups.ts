/** The Cognito group whose members may invite people, disable them and remove any pie. */
export const ORGANISERS = 'organisers';
