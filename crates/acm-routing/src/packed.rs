//! Serialises long arrays of numbers as one run of little-endian bytes.
//!
//! They are most of a cached router, and reading them number by number would be most of a morning
//! on a known map.

use std::borrow::Cow;

use serde::{Deserializer, Serializer};

/// A value that is so many bytes.
pub(crate) trait Packed: Copy {
    const BYTES: usize;

    fn write(self, bytes: &mut [u8]);
    fn read(bytes: &[u8]) -> Self;
}

impl Packed for u32 {
    const BYTES: usize = 4;

    #[inline]
    fn write(self, bytes: &mut [u8]) {
        bytes.copy_from_slice(&self.to_le_bytes());
    }

    #[inline]
    fn read(bytes: &[u8]) -> Self {
        Self::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]])
    }
}

pub(crate) fn serialize<T: Packed, S: Serializer>(items: &[T], to: S) -> Result<S::Ok, S::Error> {
    let mut bytes = vec![0; items.len() * T::BYTES];
    for (item, bytes) in items.iter().zip(bytes.chunks_exact_mut(T::BYTES)) {
        item.write(bytes);
    }
    to.serialize_bytes(&bytes)
}

pub(crate) fn deserialize<'de, T: Packed, D: Deserializer<'de>>(
    from: D,
) -> Result<Vec<T>, D::Error> {
    let bytes: Cow<'de, [u8]> = serde_bytes::deserialize(from)?;
    Ok(bytes.chunks_exact(T::BYTES).map(T::read).collect())
}
