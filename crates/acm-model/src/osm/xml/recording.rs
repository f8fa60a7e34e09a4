//! The elements of an XML file in flat arrays, so that a later pass need not parse it again.

use std::ops::Range;

use crate::Point;
use crate::osm::element::{Element, Member, Pass, Tags};

#[derive(Default)]
pub(super) struct Recording {
    bounds: Vec<[Point; 2]>,
    nodes: Vec<Node>,
    ways_and_relations: Vec<WayOrRelation>,
    node_ids: Vec<i64>,
    members: Vec<StoredMember>,
    /// The key and the value of each tag, as parts of `text`.
    tags: Vec<[Range<u32>; 2]>,
    text: String,
}

struct Node {
    id: i64,
    point: Point,
    tags: Range<u32>,
}

struct WayOrRelation {
    id: i64,
    is_way: bool,
    /// Its part of `node_ids` if it is a way, and else of `members`.
    parts: Range<u32>,
    tags: Range<u32>,
}

struct StoredMember {
    id: i64,
    is_way: bool,
    role: Range<u32>,
}

impl Recording {
    /// The memory that it fills. Positions have 32 bits, so the caller must keep this well below.
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.bounds)
            + size_of_val(&*self.nodes)
            + size_of_val(&*self.ways_and_relations)
            + size_of_val(&*self.node_ids)
            + size_of_val(&*self.members)
            + size_of_val(&*self.tags)
            + self.text.len()
    }

    pub(super) fn add(&mut self, element: &Element) {
        match *element {
            Element::Bounds(corners) => self.bounds.push(corners),
            Element::Node { id, point, tags } => {
                let tags = self.add_tags(tags);
                self.nodes.push(Node { id, point, tags });
            }
            Element::Way { id, nodes, tags } => {
                let first = self.node_ids.len() as u32;
                self.node_ids.extend(nodes);
                let way = WayOrRelation {
                    id,
                    is_way: true,
                    parts: first..self.node_ids.len() as u32,
                    tags: self.add_tags(tags),
                };
                self.ways_and_relations.push(way);
            }
            Element::Relation { id, members, tags } => {
                let first = self.members.len() as u32;
                for &Member { id, is_way, role } in members {
                    let role = self.add_text(role);
                    self.members.push(StoredMember { id, is_way, role });
                }
                let relation = WayOrRelation {
                    id,
                    is_way: false,
                    parts: first..self.members.len() as u32,
                    tags: self.add_tags(tags),
                };
                self.ways_and_relations.push(relation);
            }
        }
    }

    fn add_tags(&mut self, tags: Tags) -> Range<u32> {
        let first = self.tags.len() as u32;
        for (key, value) in tags.0 {
            let tag = [self.add_text(key), self.add_text(value)];
            self.tags.push(tag);
        }
        first..self.tags.len() as u32
    }

    fn add_text(&mut self, text: &str) -> Range<u32> {
        let first = self.text.len() as u32;
        self.text += text;
        first..self.text.len() as u32
    }

    pub(super) fn replay(&self, pass: Pass, visit: &mut dyn FnMut(Element)) {
        let mut buffer = Vec::new();
        if pass == Pass::Nodes {
            for &Node {
                id,
                point,
                ref tags,
            } in &self.nodes
            {
                let tags = self.tags_at(tags, &mut buffer);
                visit(Element::Node { id, point, tags });
            }
            return;
        }
        for &corners in &self.bounds {
            visit(Element::Bounds(corners));
        }
        for stored in &self.ways_and_relations {
            let (id, tags) = (stored.id, self.tags_at(&stored.tags, &mut buffer));
            if stored.is_way {
                let nodes = &self.node_ids[widened(&stored.parts)];
                visit(Element::Way { id, nodes, tags });
            } else {
                let members = self.members[widened(&stored.parts)]
                    .iter()
                    .map(|member| Member {
                        id: member.id,
                        is_way: member.is_way,
                        role: &self.text[widened(&member.role)],
                    });
                let members = &members.collect::<Vec<_>>();
                visit(Element::Relation { id, members, tags });
            }
        }
    }

    fn tags_at<'a, 'b>(
        &'a self,
        positions: &Range<u32>,
        buffer: &'b mut Vec<(&'a str, &'a str)>,
    ) -> Tags<'b> {
        buffer.clear();
        for [key, value] in &self.tags[widened(positions)] {
            buffer.push((&self.text[widened(key)], &self.text[widened(value)]));
        }
        Tags(buffer)
    }
}

fn widened(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}
