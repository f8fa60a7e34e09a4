//! Every shortcut (thinning, the hierarchy, the sweep) against Floyd and Warshall's method.

use acm_routing::model::{Party, Place, Roster, TimeTable, TravelTimes, limits};
use acm_routing::{Duration, Error, Network, NodeId, Places, Preparation, Router};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::{PREPARATIONS, seeded};

type Matrix = Vec<Vec<Option<Duration>>>;

/// Networks with several parts, one-ways, repeated roads, loops and zero times.
fn networks(
    nodes: std::ops::Range<usize>,
    roads_a_node: std::ops::Range<usize>,
) -> impl Strategy<Value = Network> {
    let longest = prop_oneof![Just(1i64), Just(3), Just(16), Just(6000)];
    (
        nodes,
        roads_a_node,
        longest,
        0..2i64,
        prop_oneof![Just(0.0), Just(0.4)],
    )
        .prop_flat_map(|(nodes, each, longest, shortest, one_way)| {
            let road = (
                0..nodes,
                0..nodes,
                shortest..=longest,
                prop::bool::weighted(one_way),
            );
            vec(road, nodes * each..=nodes * (each + 1)).prop_map(move |roads| {
                let mut network = Network::new();
                network.add_node(NodeId::new(nodes - 1)).unwrap();
                for (from, to, tenths, one_way) in roads {
                    let add = if one_way {
                        Network::add_one_way
                    } else {
                        Network::add_road
                    };
                    add(
                        &mut network,
                        NodeId::new(from),
                        NodeId::new(to),
                        Duration::from_tenths(tenths),
                    )
                    .unwrap();
                }
                network
            })
        })
}

/// The quickest single road between each pair.
fn roads(network: &Network) -> Matrix {
    let mut times = vec![vec![None; network.node_count()]; network.node_count()];
    for road in network.roads() {
        let (from, to) = (road.from.index(), road.to.index());
        for (from, to) in
            [(from, to), (to, from)]
                .into_iter()
                .take(if road.one_way { 1 } else { 2 })
        {
            times[from][to] = times[from][to].into_iter().chain([road.time()]).min();
        }
    }
    times
}

fn floyd_warshall(network: &Network) -> Matrix {
    let mut times = roads(network);
    for (node, row) in times.iter_mut().enumerate() {
        row[node] = Some(Duration::ZERO);
    }
    for via in 0..times.len() {
        let onward = times[via].clone();
        for row in &mut times {
            let Some(first) = row[via] else { continue };
            for (best, second) in row.iter_mut().zip(&onward) {
                *best = best
                    .iter()
                    .copied()
                    .chain(second.map(|second| first + second))
                    .min();
            }
        }
    }
    times
}

fn check_against_floyd_warshall(network: &Network) {
    let (roads, times) = (roads(network), floyd_warshall(network));
    let nodes: Vec<NodeId> = (0..network.node_count()).map(NodeId::new).collect();
    let table = TimeTable::from_fn(nodes.len(), nodes.len(), |from, to| times[from][to]).unwrap();
    let mut pairs = Vec::new();
    for &from in &nodes {
        pairs.extend(nodes.iter().step_by(5).map(|&to| (from, to)));
    }
    let plain = Router::new(network, PREPARATIONS[0])
        .routes(&pairs)
        .unwrap();
    for (route, &(from, to)) in plain.iter().zip(&pairs) {
        assert_eq!(
            route.as_ref().map(|route| route.time),
            times[from.index()][to.index()]
        );
        let Some(route) = route else { continue };
        assert_eq!(
            (route.path.first(), route.path.last()),
            (Some(&from), Some(&to))
        );
        let driven = route
            .path
            .windows(2)
            .map(|step| roads[step[0].index()][step[1].index()]);
        assert_eq!(driven.sum::<Option<Duration>>(), Some(route.time));
    }
    for preparation in PREPARATIONS {
        let router = Router::new(network, preparation);
        assert_eq!(router.table(&nodes, &nodes).unwrap(), table);
        assert_eq!(router.routes(&pairs).unwrap(), plain);
    }
}

fn node_of(party: &Party) -> Option<NodeId> {
    if let Some(Place::Node(node)) = party.place {
        Some(node)
    } else {
        None
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn sparse_networks_give_the_plain_times_and_real_paths(network in networks(1..70, 0..4)) {
        check_against_floyd_warshall(&network);
    }

    #[test]
    fn dense_networks_give_the_plain_times_and_real_paths(network in networks(2..40, 16..30)) {
        check_against_floyd_warshall(&network);
    }

    #[test]
    fn a_rosters_tables_are_the_plain_ones(
        network in networks(30..31, 1..3),
        spots in vec(0..33usize, 80),
    ) {
        let mut roster = Roster::new();
        let mut offices = Vec::new();
        for (number, &node) in spots.iter().enumerate() {
            let mut party = Party::new(number.to_string());
            party.place = (node < 30).then(|| Place::Node(NodeId::new(node)));
            match number {
                0..20 => offices.push(roster.add_office(party)),
                20..57 => _ = roster.add_rep(party, offices[spots[number - 20] % 20]),
                57..76 => _ = roster.add_customer(party),
                _ => _ = roster.add_station(party),
            }
        }

        let times = floyd_warshall(&network);
        let time = |from: &Party, to: &Party| times[node_of(from)?.index()][node_of(to)?.index()];
        let plain = TravelTimes::from_fn(&roster, time)?.with_second_pickups(&roster, time)?;
        let places = Places::new(&roster, node_of);
        for preparation in PREPARATIONS {
            let router = Router::new(&network, preparation);
            let mut found = router.travel_times(&places)?;
            found.customer_to_customer = Some(router.between_customers(&places)?);
            prop_assert_eq!(&found, &plain);
        }
    }
}

#[test]
fn a_route_through_stops_names_each_once_and_needs_every_leg() {
    let [home, shop, office, island] = [0, 1, 2, 3].map(NodeId::new);
    let mut network = Network::new();
    network
        .add_road(home, shop, Duration::from_minutes(2))
        .unwrap();
    network
        .add_road(home, office, Duration::from_minutes(3))
        .unwrap();
    network.add_node(island).unwrap();
    let tours = [vec![home, island, office], vec![home, shop, shop, office]];
    let routes = Router::new(&network, Preparation::FULL)
        .routes_through(&tours)
        .unwrap();
    assert_eq!(routes[0], None);
    let route = routes[1].as_ref().unwrap();
    assert_eq!(route.path, [home, shop, home, office]);
    assert_eq!(route.time, Duration::from_minutes(7));
}

/// Grids have the most ties, and take the most rounds to contract.
#[test]
fn a_grid_gives_the_plain_times_and_real_paths() {
    for spread in [1, 2, 16] {
        let (mut network, side) = (Network::new(), 17);
        for node in 0..side * side {
            for next in [node + 1, node + side]
                .into_iter()
                .filter(|&next| next < side * side && next % side > 0)
            {
                let time = Duration::from_minutes(1 + (node * 7 + next * next) as i64 % spread);
                network
                    .add_road(NodeId::new(node), NodeId::new(next), time)
                    .unwrap();
            }
        }
        check_against_floyd_warshall(&network);
    }
}

#[test]
fn a_route_past_the_limit_is_refused_and_shorter_ones_are_answered() {
    let mut network = Network::new();
    for node in 0..2000 {
        network
            .add_road(NodeId::new(node), NodeId::new(node + 1), limits::STEP)
            .unwrap();
    }
    for preparation in PREPARATIONS {
        let (router, start) = (Router::new(&network, preparation), NodeId::new(0));
        assert_eq!(router.time(start, NodeId::new(100)), Ok(Some(limits::LEG)));
        for end in [101, 716, 2000].map(NodeId::new) {
            assert!(matches!(router.time(start, end), Err(Error::Limit(_))));
            assert!(matches!(
                router.table(&[start], &[end]),
                Err(Error::Limit(_))
            ));
        }
    }
}

#[test]
fn an_unknown_node_is_an_error() {
    let (router, node) = (
        Router::new(&Network::new(), Preparation::FULL),
        NodeId::new(0),
    );
    assert_eq!(router.time(node, node), Err(Error::UnknownNode(node)));
    assert_eq!(router.table(&[], &[]).unwrap().shape(), (0, 0));
}

#[test]
fn a_leg_that_no_plan_uses_may_be_too_long() {
    let (mut line, mut roster) = (Network::new(), Roster::new());
    for at in 0..150 {
        line.add_road(NodeId::new(at), NodeId::new(at + 1), limits::STEP)
            .unwrap();
    }
    for end in ["0", "150"] {
        let office = roster.add_office(end);
        roster.add_rep(end, office);
    }
    roster.add_customer("75");
    roster.add_station("75");
    let places = Places::new(&roster, |party| party.name.parse().ok().map(NodeId::new));
    let times = Router::new(&line, Preparation::FULL)
        .travel_times(&places)
        .unwrap();
    assert_eq!(
        times.home_to_customer.get(1, 0),
        Some(Duration::from_minutes(750_000))
    );
}

/// As in a dense contest case: most times are two or three of the shortest roads, and a few nodes
/// lie further out or are not joined at all.
#[test]
fn a_complete_network_with_outliers_gives_the_plain_times_and_real_paths() {
    let mut network = Network::new();
    let mut road = |from: usize, to: usize, minutes: usize, one_way: bool| {
        let add = if one_way {
            Network::add_one_way
        } else {
            Network::add_road
        };
        let time = Duration::from_minutes(minutes as i64);
        add(&mut network, NodeId::new(from), NodeId::new(to), time).unwrap();
    };
    for from in 0..90 {
        for to in 0..90 {
            road(
                from,
                to,
                1 + (from * 31 + to * to * 17 + from * to) % 23 / 5,
                true,
            );
        }
    }
    for outlier in 90..99 {
        road(outlier, outlier - 1, 1 + outlier % 3, outlier == 96);
        road(outlier, outlier - 80, 9, outlier % 2 == 0);
    }
    road(100, 101, 1, false);
    check_against_floyd_warshall(&network);
}
