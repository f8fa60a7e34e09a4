//! Reads a map that is a table: `from,to,minutes[,oneway]`.

use super::columns::Column::{self, From, Minutes, Oneway, To};
use super::names::{Names, tidy};
use super::table::Table;
use super::{Findings, Loaded, Source, sheet, values};
use crate::{InputError, Location, Network, NodeId};

const COLUMNS: &[Column] = &[From, To, Minutes, Oneway];

/// A network whose nodes have names.
#[derive(Clone, Debug, Default)]
pub struct Roads {
    network: Network,
    nodes: Names,
}

impl Roads {
    /// The roads, between numbered nodes.
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// The node with this name. Case counts only where it tells two nodes apart.
    pub fn node(&self, name: &str) -> Option<NodeId> {
        self.nodes.get(name).map(NodeId::new)
    }

    /// The name of a node; `None` if the table has no such node.
    pub fn name(&self, node: NodeId) -> Option<&str> {
        self.nodes.name(node.index())
    }

    pub(super) fn find(&self, name: &str, suggest: bool) -> Result<NodeId, String> {
        self.nodes.find("node", name, suggest).map(NodeId::new)
    }
}

/// Reads a roads table; of a workbook, the sheet that looks most like one.
pub fn read_roads(source: Source) -> Result<Loaded<Roads>, InputError> {
    let (mut findings, mut roads) = (Findings::default(), Roads::default());
    let table = Table::best(
        sheet::read(source, COLUMNS, &mut findings)?,
        COLUMNS,
        &mut findings,
    );
    if table.known_columns() == 0 {
        let forms = "an OpenStreetMap extract (.osm.pbf, .osm, .osm.gz, .osm.bz2) nor a table with the columns `from,to,minutes`";
        return Err(Location::file(source.name)
            .says(format!("this is neither {forms}"))
            .into());
    }
    table.inspect(COLUMNS, &mut findings);
    if !table.require(
        &COLUMNS[..3],
        "a roads table has `from`, `to`, `minutes` and optionally `oneway`",
        &mut findings,
    ) {
        return findings.finish(roads);
    }
    let records = table.records(&mut findings);
    for record in &records {
        let [from, to] = [From, To].map(|column| {
            let name = tidy(findings.keep(record.required(column))?);
            let node = roads.nodes.exactly(&name).unwrap_or_else(|| {
                if roads.nodes.get(&name).is_some() {
                    findings.warnings.push(record.says(
                        column,
                        format!("`{name}` is a node of its own, though another differs only in case or width"),
                    ));
                }
                roads.nodes.push(name)
            });
            Some(NodeId::new(node))
        });
        let time = findings
            .keep(record.required(Minutes))
            .and_then(|_| record.minutes(Minutes, &mut findings));
        let one_way = record
            .value(Oneway, &mut findings, values::yes_or_no)
            .unwrap_or(false);
        if let (Some(from), Some(to), Some(time)) = (from, to, time) {
            let added = if one_way {
                roads.network.add_one_way(from, to, time)
            } else {
                roads.network.add_road(from, to, time)
            };
            added.map_err(|limit| record.location().says(limit))?;
        }
    }
    findings.mistakes.extend(
        records
            .is_empty()
            .then(|| table.sheet.location.says("the table has no roads")),
    );
    findings.finish(roads)
}
