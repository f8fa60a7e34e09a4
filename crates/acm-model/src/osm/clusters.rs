//! Gathers streets that lie together: single-linkage clustering by their ends.
//!
//! A region may hold tens of thousands of stretches called High Street. With all ends sorted from
//! south to north, each is compared only with those in a narrow band of latitude.

use crate::Point;

/// Degrees of latitude in a metre, rounded up.
const DEGREES_A_METRE: f64 = 1.0 / 111_000.0;

/// The positions in `streets`, in clusters. Two streets are linked if they have ends within `gap`
/// metres and `may_join` allows it. Clusters come in the order of their first streets.
pub(super) fn by_ends(
    streets: &[[Point; 2]],
    gap: f64,
    may_join: impl Fn(usize, usize) -> bool,
) -> Vec<Vec<usize>> {
    let mut ends: Vec<(Point, usize)> = Vec::new();
    for (position, street) in streets.iter().enumerate() {
        ends.extend(street.map(|end| (end, position)));
    }
    ends.sort_by(|(one, _), (other, _)| one.lat().total_cmp(&other.lat()));
    let band = |point: Point| {
        let south_of = |lat: f64| ends.partition_point(|(end, _)| end.lat() < lat);
        let degrees = gap * DEGREES_A_METRE;
        &ends[south_of(point.lat() - degrees)..south_of(point.lat() + degrees)]
    };

    let (mut clusters, mut is_taken) = (Vec::new(), vec![false; streets.len()]);
    for first in 0..streets.len() {
        if std::mem::replace(&mut is_taken[first], true) {
            continue;
        }
        // A breadth-first search, with the cluster as its queue.
        let (mut cluster, mut searched) = (vec![first], 0);
        while let Some(&member) = cluster.get(searched) {
            for end in streets[member] {
                for &(other_end, other) in band(end) {
                    if !is_taken[other]
                        && may_join(member, other)
                        && end.metres_to(other_end) <= gap
                    {
                        is_taken[other] = true;
                        cluster.push(other);
                    }
                }
            }
            searched += 1;
        }
        clusters.push(cluster);
    }
    clusters
}
