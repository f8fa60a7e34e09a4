//! The elements in one unpacked block of a PBF file. Fields are numbered as in `osmformat.proto`.

use super::wire::{Field, Malformed, Message, running_sums, zigzag};
use crate::Point;
use crate::osm::element::{Element, Member, Tags};

// The fields of a `PrimitiveGroup`.
const NODE: u64 = 1;
const DENSE_NODES: u64 = 2;
const WAY: u64 = 3;
const RELATION: u64 = 4;

type Visit<'v> = &'v mut dyn FnMut(Element);

/// What kinds of element a block holds.
#[derive(Clone, Copy, Default)]
pub(super) struct Contents {
    pub(super) nodes: bool,
    pub(super) ways_or_relations: bool,
}

/// A `PrimitiveBlock`.
pub(super) struct Block<'a> {
    string_table: &'a [u8],
    groups: Vec<&'a [u8]>,
    /// The unit of coordinates, and what is added to them, in billionths of a degree.
    granularity: i64,
    lat_offset: i64,
    lon_offset: i64,
}

impl<'a> Block<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Result<Self, Malformed> {
        let mut block = Self {
            string_table: &[],
            groups: Vec::new(),
            granularity: 100,
            lat_offset: 0,
            lon_offset: 0,
        };
        let mut message = Message(bytes);
        while let Some(field) = message.next_field()? {
            match field.number {
                1 => block.string_table = field.bytes()?,
                2 => block.groups.push(field.bytes()?),
                17 => block.granularity = field.varint()? as i64,
                19 => block.lat_offset = field.varint()? as i64,
                20 => block.lon_offset = field.varint()? as i64,
                _ => {}
            }
        }
        Ok(block)
    }

    pub(super) fn contents(&self) -> Result<Contents, Malformed> {
        let mut contents = Contents::default();
        self.for_each_item(|item| {
            contents.nodes |= matches!(item.number, NODE | DENSE_NODES);
            contents.ways_or_relations |= matches!(item.number, WAY | RELATION);
            Ok(())
        })?;
        Ok(contents)
    }

    /// Visits the nodes, and as nodes without tags, any locations that ways carry.
    pub(super) fn nodes(&self, visit: Visit) -> Result<(), Malformed> {
        let (strings, mut record, mut tags) = (self.strings()?, Record::default(), Vec::new());
        self.for_each_item(|item| {
            match item.number {
                NODE => {
                    record.read(&item)?;
                    let ([id], [lat], [lon]) = (record.list(1), record.list(8), record.list(9))
                    else {
                        return Err("a node lacks its id or its place");
                    };
                    let tags = strings.tags(record.tag_pairs(), &mut tags);
                    self.visit_node(zigzag(*id), zigzag(*lat), zigzag(*lon), tags, visit);
                }
                DENSE_NODES => {
                    record.read(&item)?;
                    self.dense_nodes(&record, &strings, visit)?;
                }
                WAY => {
                    record.read(&item)?;
                    let [ids, lats, lons] = [8, 9, 10].map(|it| running_sums(record.list(it)));
                    for ((id, lat), lon) in ids.zip(lats).zip(lons) {
                        self.visit_node(id, lat, lon, Tags(&[]), visit);
                    }
                }
                _ => {}
            }
            Ok(())
        })
    }

    fn dense_nodes(
        &self,
        record: &Record,
        strings: &Strings,
        visit: Visit,
    ) -> Result<(), Malformed> {
        let [ids, lats, lons] = [1, 8, 9].map(|number| record.list(number));
        if ids.len() != lats.len() || ids.len() != lons.len() {
            return Err("a node lacks its id or its place");
        }
        // Keys and values stand in turn, and a zero in the place of a key ends a node's.
        let (mut keys_and_values, mut tags) = (record.list(10), Vec::new());
        let places = running_sums(lats).zip(running_sums(lons));
        for (id, (lat, lon)) in running_sums(ids).zip(places) {
            tags.clear();
            while let [key @ 1..=u64::MAX, value, rest @ ..] = keys_and_values {
                tags.push((strings.get(*key), strings.get(*value)));
                keys_and_values = rest;
            }
            keys_and_values.split_off_first();
            self.visit_node(id, lat, lon, Tags(&tags), visit);
        }
        Ok(())
    }

    #[inline]
    fn visit_node(&self, id: i64, lat: i64, lon: i64, tags: Tags, visit: Visit) {
        let degrees = |units: i64, offset: i64| {
            1e-9 * units
                .saturating_mul(self.granularity)
                .saturating_add(offset) as f64
        };
        let (lat, lon) = (degrees(lat, self.lat_offset), degrees(lon, self.lon_offset));
        if let Some(point) = Point::new(lat, lon) {
            visit(Element::Node { id, point, tags });
        }
    }

    pub(super) fn ways_and_relations(&self, visit: Visit) -> Result<(), Malformed> {
        let (strings, mut record) = (self.strings()?, Record::default());
        let (mut tags, mut nodes) = (Vec::new(), Vec::new());
        self.for_each_item(|item| {
            if !matches!(item.number, WAY | RELATION) {
                return Ok(());
            }
            record.read(&item)?;
            let id = *record.list(1).first().ok_or("an element has no id")? as i64;
            let tags = strings.tags(record.tag_pairs(), &mut tags);
            if item.number == WAY {
                nodes.clear();
                nodes.extend(running_sums(record.list(8)));
                let nodes = &nodes;
                visit(Element::Way { id, nodes, tags });
            } else {
                let members = &members(&record, &strings)?;
                visit(Element::Relation { id, members, tags });
            }
            Ok(())
        })
    }

    fn for_each_item(
        &self,
        mut read: impl FnMut(Field<'a>) -> Result<(), Malformed>,
    ) -> Result<(), Malformed> {
        for &group in &self.groups {
            let mut group = Message(group);
            while let Some(item) = group.next_field()? {
                read(item)?;
            }
        }
        Ok(())
    }

    fn strings(&self) -> Result<Strings<'a>, Malformed> {
        let (mut table, mut strings) = (Message(self.string_table), Vec::new());
        while let Some(field) = table.next_field()? {
            strings.push(std::str::from_utf8(field.bytes()?).unwrap_or_default());
        }
        Ok(Strings(strings))
    }
}

/// The nodes and ways among a relation's members.
fn members<'a>(relation: &Record, strings: &Strings<'a>) -> Result<Vec<Member<'a>>, Malformed> {
    let (roles, ids, types) = (relation.list(8), relation.list(9), relation.list(10));
    let mut members = Vec::new();
    for ((id, &role), member_type) in running_sums(ids).zip(roles).zip(types) {
        let is_way = match member_type {
            0 => false,
            1 => true,
            2 => continue,
            _ => return Err("a relation has a member of no known type"),
        };
        let role = strings.get(role);
        members.push(Member { id, is_way, role });
    }
    Ok(members)
}

/// The texts of a block, to which its tags and roles point.
struct Strings<'a>(Vec<&'a str>);

impl<'a> Strings<'a> {
    fn get(&self, position: u64) -> &'a str {
        self.0.get(position as usize).unwrap_or(&"")
    }

    /// Refills `buffer` with the tags whose keys and values are at these positions.
    fn tags<'b>(
        &self,
        pairs: impl Iterator<Item = (u64, u64)>,
        buffer: &'b mut Vec<(&'a str, &'a str)>,
    ) -> Tags<'b> {
        buffer.clear();
        for (key, value) in pairs {
            buffer.push((self.get(key), self.get(value)));
        }
        Tags(buffer)
    }
}

/// The numbers in each field of one element. Its memory serves the next element too.
#[derive(Default)]
struct Record([Vec<u64>; 11]);

impl Record {
    fn read(&mut self, item: &Field) -> Result<(), Malformed> {
        for list in &mut self.0 {
            list.clear();
        }
        let mut message = item.message()?;
        while let Some(field) = message.next_field()? {
            // The fields between these tell who edited it, and when.
            if matches!(field.number, 1..=3 | 8..=10) {
                field.append_to(&mut self.0[field.number as usize])?;
            }
        }
        Ok(())
    }

    fn list(&self, field: usize) -> &[u64] {
        &self.0[field]
    }

    fn tag_pairs(&self) -> impl Iterator<Item = (u64, u64)> {
        let (keys, values) = (self.list(2).iter(), self.list(3).iter());
        keys.copied().zip(values.copied())
    }
}
