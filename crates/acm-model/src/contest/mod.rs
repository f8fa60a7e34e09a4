//! The text format of ICPC Live Archive problem 4263.
//!
//! ```
//! use acm_model::contest::Input;
//!
//! let input = Input::new(b"1  3 2  1 2 4  2 3 5  1  1 3  1 2  1 3");
//! let cases = input.cases().collect::<Result<Vec<_>, _>>()?;
//! assert_eq!(cases[0].network.roads().len(), 2);
//! assert_eq!(cases[0].roster.offices[0].party.name, "3");
//! # Ok::<(), acm_model::contest::SyntaxError>(())
//! ```

mod scanner;

use std::borrow::Cow;
use std::collections::HashMap;

use self::scanner::Scanner;
pub use self::scanner::SyntaxError;
use crate::{Duration, Network, NodeId, Party, Place, Roster, decode, limits};

/// The text of a contest file.
#[derive(Clone, Debug)]
pub struct Input<'a>(Cow<'a, str>);

/// One case. Reps, customers and stations are named by their position, counted from 1, and
/// offices by their node. Every place is a [`Place::Node`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Case {
    /// The roads.
    pub network: Network,
    /// The parties.
    pub roster: Roster,
    numbering: Numbering,
}

impl Case {
    /// The number that the file gives to `node`.
    pub fn number(&self, node: NodeId) -> usize {
        self.numbering
            .numbers
            .get(node.index())
            .copied()
            .unwrap_or(node.index() + 1)
    }
}

impl<'a> Input<'a> {
    /// Decodes a file, whichever encoding it has.
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(decode::decode(bytes).text)
    }

    /// Reads the cases one by one. A mistake, or data after the last case, ends them with an error.
    pub fn cases(&self) -> impl Iterator<Item = Result<Case, SyntaxError>> + Send + '_ {
        let mut scanner = Scanner::new(&self.0);
        let (mut count, mut done) = (None, false);
        let mut next = move || {
            let count = match count {
                Some(count) => count,
                None => *count.insert(scanner.count("the number of cases", u32::MAX as usize)?),
            };
            if scanner.case == count {
                return scanner.end(count).map(|()| None);
            }
            scanner.case += 1;
            read_case(&mut scanner).map(Some)
        };
        std::iter::from_fn(move || {
            let item = if done { None } else { next().transpose() };
            done = !matches!(item, Some(Ok(_)));
            item
        })
    }
}

/// A header may claim far more nodes than the roads can touch. Ids are then given out in order of
/// appearance, so that memory follows what the file holds.
#[derive(Clone, Debug, Default)]
struct Numbering {
    sparse: bool,
    ids: HashMap<usize, NodeId>,
    numbers: Vec<usize>,
}

impl Numbering {
    #[inline]
    fn id(&mut self, number: usize) -> NodeId {
        if self.sparse {
            self.next_or_known(number)
        } else {
            NodeId::new(number - 1)
        }
    }

    #[cold]
    fn next_or_known(&mut self, number: usize) -> NodeId {
        *self.ids.entry(number).or_insert_with(|| {
            self.numbers.push(number);
            NodeId::new(self.numbers.len() - 1)
        })
    }
}

fn read_case(scanner: &mut Scanner) -> Result<Case, SyntaxError> {
    let nodes = scanner.count("the number of nodes", limits::NODES)?;
    let roads = scanner.count("the number of roads", u32::MAX as usize / 4)?;
    let mut numbering = Numbering {
        sparse: nodes > 2 * roads + 1024,
        ..Numbering::default()
    };
    let mut network = Network::with_room_for(roads.min(scanner.most_numbers_left() / 3));
    for road in 1..=roads {
        let from = scanner.number(1..=nodes, || format!("the first node of road {road}"))?;
        let to = scanner.number(1..=nodes, || format!("the second node of road {road}"))?;
        let minutes = scanner.number(0..=limits::STEP.minutes() as usize, || {
            format!("the minutes of road {road}")
        })?;
        network
            .add_road(
                numbering.id(from),
                numbering.id(to),
                Duration::from_minutes(minutes as i64),
            )
            .map_err(|limit| scanner.refuse(limit))?;
    }

    let mut party = |scanner: &mut Scanner, what: &str, position: usize| {
        let number = scanner.number(1..=nodes, || format!("{what} {position}"))?;
        let node = numbering.id(number);
        network
            .add_node(node)
            .map_err(|limit| scanner.refuse(limit))?;
        Ok((
            number,
            Party {
                place: Some(Place::Node(node)),
                ..Party::new(position.to_string())
            },
        ))
    };
    let (mut roster, mut offices) = (Roster::new(), HashMap::new());
    let reps = scanner.count("the number of reps", limits::REPS)?;
    for rep in 1..=reps {
        let (_, home) = party(scanner, "the home of rep", rep)?;
        let (number, office) = party(scanner, "the office of rep", rep)?;
        let office = offices.entry(number).or_insert_with(|| {
            roster.add_office(Party {
                name: number.to_string(),
                ..office
            })
        });
        roster.add_rep(home, *office);
    }
    let customers = scanner.count("the number of customers", limits::PAIRS)?;
    limits::check_counts(reps, customers, 0, 0).map_err(|limit| scanner.refuse(limit))?;
    for customer in 1..=customers {
        roster.add_customer(party(scanner, "the node of customer", customer)?.1);
    }
    let stations = scanner.count("the number of stations", limits::PAIRS)?;
    limits::check_counts(reps, customers, stations, offices.len())
        .map_err(|limit| scanner.refuse(limit))?;
    for station in 1..=stations {
        roster.add_station(party(scanner, "the node of station", station)?.1);
    }
    Ok(Case {
        network,
        roster,
        numbering,
    })
}
