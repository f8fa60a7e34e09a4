//! Learning speeds from drives, and planning with them.
