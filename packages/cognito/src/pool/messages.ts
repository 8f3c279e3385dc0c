import { randomUUID } from 'node:crypto';
import { Text } from '../fields.ts';
import type { Settings } from '../settings/pool.ts';
import { AwsError } from '../wire/aws-json.ts';
import { shownNameOf } from './attributes.ts';
import type { Caller } from './pool.ts';
import type { Contact, User } from './records.ts';
import { about, runTrigger } from './triggers.ts';

/** Why a message is sent, as the custom message trigger is told. */
export type Occasion =
  | 'SignUp'
  | 'ResendCode'
  | 'ForgotPassword'
  | 'UpdateUserAttribute'
  | 'VerifyUserAttribute'
  | 'Authentication'
  | 'AdminCreateUser';

interface Template {
  subject: string;
  email: string;
  sms: string;
}

/** The errors in which sending can be made to end. */
export const FAILURES: Record<string, string> = {
  CodeDeliveryFailureException: 'Unable to deliver the message.',
  LimitExceededException: 'Exceeded daily email limit for the operation or the account.',
};

const CODE = '{####}';
const LONGEST = { email: 20_000, sms: 140 };

/** Cognito's `CodeDeliveryDetails`. */
export interface Delivery {
  AttributeName: Contact;
  DeliveryMedium: 'EMAIL' | 'SMS';
  Destination: string;
}

export const deliveryTo = (to: string): Delivery =>
  to.includes('@')
    ? { AttributeName: 'email', DeliveryMedium: 'EMAIL', Destination: to.replace(/^(.).*@(.).*$/su, '$1***@$2***') }
    : { AttributeName: 'phone_number', DeliveryMedium: 'SMS', Destination: to.replace(/\d(?=\d{4})/g, '*') };

/** Puts a message with this code or temporary password in the mailbox, once for each address. */
export async function send(
  caller: Caller,
  occasion: Occasion,
  user: User,
  addresses: string[],
  code: string,
): Promise<void> {
  const { settings, context } = caller.pool;
  const template = await customise(caller, occasion, user, templateFor(settings, occasion, code), code);
  const name = shownNameOf(settings, user);
  const query = new URLSearchParams({
    client_id: caller.client?.id ?? '',
    user_name: user.username,
    confirmation_code: code,
  });
  const fill = (text: string): string =>
    text.replace(/\{(?:username|####|##(.+?)##)\}/g, (mark, label) => {
      if (label) return `<a href="${context.url}/confirmUser?${query}">${label}</a>`;
      return mark === CODE ? code : name;
    });

  for (const to of addresses) {
    const failure = context.mailFailures.get(to.toLowerCase()) ?? context.mailFailures.get('');
    if (failure) throw new AwsError(failure, FAILURES[failure] ?? '');
    const [subject, text] = to.includes('@') ? [template.subject, template.email] : ['Text message', template.sms];
    // Cognito drops, without a word, an invitation that has no place for the password.
    if (!code || text.includes('{##'))
      context.mail.set(randomUUID(), { to, subject: fill(subject), text: fill(text), code });
  }
}

function templateFor(settings: Settings, occasion: Occasion, code: string): Template {
  const template = (subject: string, text: string, own: Partial<Template>): Template => ({
    subject: own.subject ?? subject,
    email: own.email ?? text,
    sms: own.sms ?? text,
  });
  if (occasion === 'AdminCreateUser') {
    const { EmailSubject, EmailMessage, SMSMessage } = settings.AdminCreateUserConfig.InviteMessageTemplate ?? {};
    const own = { subject: EmailSubject, email: EmailMessage, sms: SMSMessage };
    return code
      ? template('Your temporary password', `Your username is {username} and temporary password is ${CODE}.`, own)
      : template('Your account', 'Your username is {username}.', own);
  }
  if (occasion === 'Authentication') {
    const { Subject, Message } = settings.factors.email ?? {};
    const own = { subject: Subject, email: Message, sms: settings.SmsAuthenticationMessage };
    return template('Your authentication code', `Your authentication code is ${CODE}.`, own);
  }
  const own = settings.VerificationMessageTemplate;
  const byCode = template('Your verification code', `Your verification code is ${CODE}.`, {
    subject: own.EmailSubject,
    email: own.EmailMessage,
    sms: own.SmsMessage,
  });
  if (own.DefaultEmailOption !== 'CONFIRM_WITH_LINK' || !['SignUp', 'ResendCode'].includes(occasion)) return byCode;
  return template('Your verification link', 'Follow this link to verify your email address: {##Verify Email##}', {
    subject: own.EmailSubjectByLink,
    email: own.EmailMessageByLink,
    sms: byCode.sms,
  });
}

/** A message that is too long, or has no place for the code, gives way to the pool's own. */
async function customise(
  caller: Caller,
  occasion: Occasion,
  user: User,
  own: Template,
  code: string,
): Promise<Template> {
  const request = {
    codeParameter: CODE,
    linkParameter: '{##Click Here##}',
    usernameParameter: occasion === 'AdminCreateUser' ? '{username}' : null,
  };
  const event = about(user, request, { smsMessage: null, emailMessage: null, emailSubject: null });
  const fields = { smsMessage: Text, emailMessage: Text, emailSubject: Text };
  const custom = await runTrigger(caller, `CustomMessage_${occasion}`, event, fields);
  const choose = (medium: 'email' | 'sms', text: string | undefined): string =>
    text && text.length <= LONGEST[medium] && (!code || text.includes('{##')) ? text : own[medium];
  return {
    subject: custom.emailSubject ?? own.subject,
    email: choose('email', custom.emailMessage),
    sms: choose('sms', custom.smsMessage),
  };
}
