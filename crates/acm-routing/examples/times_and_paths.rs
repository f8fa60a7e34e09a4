//! Builds a small network in code, and asks for a route and a table of times.
#![allow(clippy::print_stdout)]

use acm_routing::{Duration, Network, NodeId, Preparation, Router};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let names = ["home", "bridge", "market", "office"];
    let nodes @ [home, bridge, market, office] = [0, 1, 2, 3].map(NodeId::new);
    let mut network = Network::new();
    network.add_road(home, bridge, Duration::from_minutes(4))?;
    network.add_road(bridge, office, Duration::from_minutes(9))?;
    network.add_one_way(bridge, market, Duration::from_minutes(2))?;
    network.add_road(market, office, Duration::from_minutes(3))?;
    let router = Router::new(&network, Preparation::FULL);

    let route = router.route(home, office)?.ok_or("no route")?;
    let path: Vec<&str> = route.path.iter().map(|node| names[node.index()]).collect();
    println!("{}: {} minutes", path.join(" -> "), route.time.minutes());

    let table = router.table(&nodes, &[home])?;
    for (origin, name) in names.iter().enumerate() {
        println!(
            "{name} -> home: {} minutes",
            table.get(origin, 0).ok_or("no route")?.minutes()
        );
    }
    Ok(())
}
