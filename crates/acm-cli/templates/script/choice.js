/**
 * A value that several parts of the page follow.
 * @template T
 */
class Shared {
  /** @type {((value: T) => void)[]} */
  #followers = [];

  /** @param {T} value */
  constructor(value) {
    this.value = value;
  }

  /** @param {T} value */
  set(value) {
    this.value = value;
    for (const follower of this.#followers) follower(value);
  }

  /** @param {(value: T) => void} follower */
  follow(follower) {
    this.#followers.push(follower);
  }
}

/**
 * The chosen trip. A trip's number is its position among the slips, the messages, the map's trips
 * and the unsorted rows.
 */
export const chosen = new Shared(/** @type {number | null} */ (null));

/** The trips that the search found; null while there is no search. */
export const found = new Shared(/** @type {Set<number> | null} */ (null));
