//! OpenStreetMap's data model, as both file formats give it.

use crate::Point;

/// What one pass over a file looks at.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pass {
    Nodes,
    WaysAndRelations,
}

pub(super) enum Element<'a> {
    /// One node may come several times, and then perhaps only once with its tags.
    Node {
        id: i64,
        point: Point,
        tags: Tags<'a>,
    },
    Way {
        id: i64,
        nodes: &'a [i64],
        tags: Tags<'a>,
    },
    Relation {
        id: i64,
        members: &'a [Member<'a>],
        tags: Tags<'a>,
    },
    /// The south-west and north-east corners of the area that was cut out. It comes with the ways.
    Bounds([Point; 2]),
}

/// A node or a way in a relation.
#[derive(Clone, Copy)]
pub(super) struct Member<'a> {
    pub(super) id: i64,
    pub(super) is_way: bool,
    pub(super) role: &'a str,
}

#[derive(Clone, Copy)]
pub(super) struct Tags<'a>(pub(super) &'a [(&'a str, &'a str)]);

impl<'a> Tags<'a> {
    pub(super) fn get(self, key: &str) -> Option<&'a str> {
        self.0
            .iter()
            .find(|(name, _)| *name == key)
            .map(|&(_, value)| value)
    }

    /// The value of the first of `keys` that is present.
    pub(super) fn first(self, keys: &[&str]) -> Option<&'a str> {
        keys.iter().find_map(|key| self.get(key))
    }

    pub(super) fn is(self, key: &str, values: &[&str]) -> bool {
        self.get(key).is_some_and(|value| values.contains(&value))
    }

    /// Whether any key of `table` has one of its values.
    pub(super) fn is_any(self, table: &[(&str, &[&str])]) -> bool {
        table.iter().any(|(key, values)| self.is(key, values))
    }

    /// Whether `key` is present, and not `no`.
    pub(super) fn is_set(self, key: &str) -> bool {
        self.get(key).is_some_and(|value| value != "no")
    }
}

/// What `table` gives for `key`.
pub(super) fn look_up<T: Copy>(table: &[(&str, T)], key: &str) -> Option<T> {
    table
        .iter()
        .find(|(name, _)| *name == key)
        .map(|&(_, value)| value)
}
