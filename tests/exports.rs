//! Planning from a company's own exports.
