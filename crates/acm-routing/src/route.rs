//! Routes, and how the legs between stops are joined into one.

use acm_model::Duration;

use crate::error::Error;

/// A quickest route.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Route<P> {
    /// How long it takes.
    pub time: Duration,
    /// The nodes or points that it passes, from start to end.
    pub path: Vec<P>,
}

impl<P> Route<P> {
    pub(crate) fn new(tenths: u32, path: Vec<P>) -> Self {
        Self {
            time: Duration::from_tenths(tenths.into()),
            path,
        }
    }
}

/// A route through each list of stops; `None` if a leg has none. `route_legs` is asked once, for
/// the legs of all lists.
pub(crate) fn through_stops<S: Copy, P: PartialEq>(
    tours: &[Vec<S>],
    route_legs: impl FnOnce(&[(S, S)]) -> Result<Vec<Option<Route<P>>>, Error>,
) -> Result<Vec<Option<Route<P>>>, Error> {
    let mut pairs = Vec::new();
    for stops in tours {
        pairs.extend(stops.windows(2).map(|leg| (leg[0], leg[1])));
    }
    let mut legs = route_legs(&pairs)?.into_iter();

    let mut routes = Vec::with_capacity(tours.len());
    for stops in tours {
        let mut route = Route::new(0, Vec::new());
        let mut is_whole = true;
        for leg in legs.by_ref().take(stops.len().saturating_sub(1)) {
            match leg {
                Some(leg) => {
                    route.time = route.time + leg.time;
                    route.path.extend(leg.path);
                }
                None => is_whole = false,
            }
        }
        // Each stop ends one leg and begins the next.
        route.path.dedup();
        routes.push(is_whole.then_some(route));
    }
    Ok(routes)
}
