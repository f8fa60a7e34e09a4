//! The rules of the road, as a dispatcher meets them.
