//! Times of a real morning: how fast a city moves, by street and by the hour.
