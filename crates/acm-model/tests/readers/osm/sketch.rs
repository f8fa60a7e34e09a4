//! Invented maps, drawn in metres east and north, with tags written as `key=value|key=value`.

use acm_model::osm::{AddressBook, Error, Extract};
use acm_model::{Point, StreetMap};

pub(super) type At = (i32, i32);

pub(super) fn point((east, north): At) -> Point {
    Point::new(f64::from(north) / 111_195.0, f64::from(east) / 111_195.0).unwrap()
}

/// Hands a file with these bytes to `read`.
pub(super) fn with_extract<T>(
    bytes: &[u8],
    read: impl Fn(&Extract) -> Result<T, Error>,
) -> Result<T, Error> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    read(&Extract::open(file.path())?)
}

#[derive(Default)]
pub(super) struct Sketch {
    body: String,
    last_id: i64,
}

impl Sketch {
    fn element(&mut self, kind: &str, attributes: &str, children: &str, tags: &str) -> i64 {
        self.last_id += 1;
        let tags = tags.split('|').filter_map(|tag| tag.split_once('='));
        let tags: String = tags
            .map(|(key, value)| format!(r#"<tag k="{key}" v="{value}"/>"#))
            .collect();
        self.body += &format!(
            "<{kind} id=\"{}\" {attributes}>{children}{tags}</{kind}>\n",
            self.last_id
        );
        self.last_id
    }

    pub(super) fn node(&mut self, at: At, tags: &str) -> i64 {
        self.element(
            "node",
            &format!(r#"lat="{}" lon="{}""#, point(at).lat(), point(at).lon()),
            "",
            tags,
        )
    }

    pub(super) fn way(&mut self, nodes: &[i64], tags: &str) -> i64 {
        self.element(
            "way",
            "",
            &nodes
                .iter()
                .map(|id| format!(r#"<nd ref="{id}"/>"#))
                .collect::<String>(),
            tags,
        )
    }

    /// A way with nodes of its own.
    pub(super) fn line(&mut self, corners: &[At], tags: &str) -> i64 {
        let nodes: Vec<_> = corners.iter().map(|&at| self.node(at, "")).collect();
        self.way(&nodes, tags)
    }

    /// A closed way around `centre`, anticlockwise.
    pub(super) fn ring(&mut self, (x, y): At, tags: &str) -> i64 {
        let nodes = [(-10, -10), (10, -10), (10, 10), (-10, 10)]
            .map(|(dx, dy)| self.node((x + dx, y + dy), ""));
        self.way(&[&nodes[..], &nodes[..1]].concat(), tags)
    }

    /// Each member is its type, id and role.
    pub(super) fn relation(&mut self, members: &[(&str, i64, &str)], tags: &str) {
        let member = |(kind, id, role): &(&str, i64, &str)| {
            format!(r#"<member type="{kind}" ref="{id}" role="{role}"/>"#)
        };
        self.element(
            "relation",
            "",
            &members.iter().map(member).collect::<String>(),
            tags,
        );
    }

    pub(super) fn xml(&self) -> String {
        format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<osm version=\"0.6\">\n{}</osm>\n",
            self.body
        )
    }

    pub(super) fn streets(&self) -> Result<StreetMap, Error> {
        with_extract(self.xml().as_bytes(), Extract::streets)
    }

    pub(super) fn addresses(&self) -> AddressBook {
        with_extract(self.xml().as_bytes(), Extract::addresses).unwrap()
    }
}
