use super::sketch::Sketch;

/// Ways, each named by a letter: `a` leads to junction 1, `b` on to junction 2, and `c` on from
/// there; `d` branches off at junction 1. Gives each restriction as its kind and its streets, with
/// `+` for forward.
fn read(members: &[(&str, &str)], tags: &str) -> Vec<String> {
    let mut map = Sketch::default();
    let nodes = [(0, 0), (100, 0), (200, 0), (300, 0), (100, 100)].map(|at| map.node(at, ""));
    let ways = [("a", 0, 1), ("b", 1, 2), ("c", 2, 3), ("d", 4, 1)].map(|(name, from, to)| {
        (
            name,
            map.way(
                &[nodes[from], nodes[to]],
                &format!("highway=residential|name={name}"),
            ),
        )
    });
    let members = members
        .iter()
        .map(|&(role, name)| match name.parse::<usize>() {
            Ok(junction) => ("node", nodes[junction], role),
            Err(_) => (
                "way",
                ways.iter()
                    .find(|way| way.0 == name)
                    .map_or(999, |way| way.1),
                role,
            ),
        });
    map.relation(
        &members.collect::<Vec<_>>(),
        &format!("{tags}|type=restriction"),
    );
    let map = map.streets().unwrap();
    let lane = |lane: &acm_model::DirectedStreet| {
        format!(
            " {}{}",
            map.name(&map.streets()[lane.street()]),
            ["+", "-"][lane.direction()]
        )
    };
    let restrictions = map.restrictions().iter();
    restrictions
        .map(|it| {
            format!(
                "{}{}",
                if it.only { "only" } else { "no" },
                it.lanes.iter().map(lane).collect::<String>()
            )
        })
        .collect()
}

const LEFT: &[(&str, &str)] = &[("from", "a"), ("via", "1"), ("to", "d")];

#[test]
fn a_turn_is_barred_or_prescribed_through_a_node() {
    assert_eq!(read(LEFT, "restriction=no_left_turn"), ["no a+ d-"]);
    assert_eq!(
        read(LEFT, "restriction:motorcar=only_left_turn"),
        ["only a+ d-"]
    );
    assert_eq!(
        read(LEFT, "restriction:motor_vehicle=no_left_turn|except=bus"),
        ["no a+ d-"]
    );
    assert_eq!(
        read(
            &[("from", "a"), ("via", "1"), ("to", "a")],
            "restriction=no_u_turn"
        ),
        ["no a+ a-"]
    );
}

#[test]
fn a_restriction_can_lead_through_ways_in_either_direction() {
    assert_eq!(
        read(
            &[("from", "d"), ("via", "b"), ("to", "c")],
            "restriction=no_left_turn"
        ),
        ["no d+ b+ c+"]
    );
    assert_eq!(
        read(
            &[("from", "c"), ("via", "b"), ("to", "d")],
            "restriction=no_right_turn"
        ),
        ["no c- b- d-"]
    );
}

#[test]
fn a_restriction_that_does_not_bind_cars_is_ignored() {
    for tags in [
        "restriction=no_left_turn|except=psv;motorcar",
        "restriction=no_right_turn_on_red",
        "restriction:hgv=no_left_turn",
        "type=restriction:hgv|restriction=no_left_turn",
    ] {
        assert_eq!(read(LEFT, tags), [""; 0], "{tags}");
    }
}

#[test]
fn a_broken_restriction_is_ignored() {
    let broken: [&[_]; 4] = [
        &[("from", "a"), ("to", "d")],
        &[("from", "a"), ("via", "1"), ("to", "missing")],
        &[("from", "a"), ("via", "1"), ("to", "c")],
        &[("from", "a"), ("via", "c"), ("to", "d")],
    ];
    for members in broken {
        assert_eq!(
            read(members, "restriction=only_left_turn"),
            [""; 0],
            "{members:?}"
        );
    }
}

#[test]
fn a_restriction_binds_only_in_its_hours() {
    for tags in [
        "restriction:conditional=no_left_turn @ (Mo-Fr 07:00-09:00)",
        "restriction:motorcar:conditional=no_left_turn @ 07:00-09:00",
        "restriction=no_left_turn|hour_on=07:00|hour_off=09:00",
        "restriction=no_left_turn|time=7:00-9:00;15:00-18:00",
        "restriction=no_left_turn|restriction:conditional=none @ (08:30-20:00)",
    ] {
        assert_eq!(read(LEFT, tags), ["no a+ d-"], "{tags}");
    }
    for tags in [
        "restriction:conditional=no_left_turn @ (16:00-19:00)",
        "restriction:conditional=no_left_turn @ (weight>7.5)",
        "restriction=no_left_turn|hour_on=16:00|hour_off=19:00",
        "restriction=no_left_turn|day_on=Saturday|day_off=Sunday",
        "restriction=no_left_turn|restriction:conditional=none @ (06:00-20:00)",
    ] {
        assert_eq!(read(LEFT, tags), [""; 0], "{tags}");
    }
}
