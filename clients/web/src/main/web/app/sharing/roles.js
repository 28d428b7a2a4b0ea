/** What each role adds to the one before it. */
export const ROLES = {
  viewer: "sees metadata",
  reader: "also downloads files",
  contributor: "also creates inside",
  editor: "also changes and links",
  manager: "also shares and deletes",
};

/** @param {Role | undefined} held @param {Role} needed */
export const allows = (held, needed) => Object.keys(ROLES).indexOf(held ?? "") >= Object.keys(ROLES).indexOf(needed);
