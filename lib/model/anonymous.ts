// Validation needs the anonymous principal, but must not import `claims`, or every form would ship
// it. So `Principal` leaves its anonymous instance here, in each app that has that class.

let anonymous: object | undefined;

/** `Principal.anonymous`, unless a bundler has left that class out. */
export function anonymousPrincipal(): object | undefined {
  return anonymous;
}

export function shareAnonymous<T extends object>(principal: T): T {
  anonymous = principal;
  return principal;
}
