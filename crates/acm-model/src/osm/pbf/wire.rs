//! The wire format of Protocol Buffers, read in place.
//!
//! A message is a row of numbered fields, each a varint or a run of bytes. Generated decoders
//! allocate for every way and string of a block, and that is most of the time of reading a map.

/// Why some bytes are no valid message.
pub(super) type Malformed = &'static str;

const CUT_OFF: Malformed = "a field runs past its end";

/// The fields of a message that have not been read yet.
pub(super) struct Message<'a>(pub(super) &'a [u8]);

pub(super) struct Field<'a> {
    pub(super) number: u64,
    value: Value<'a>,
}

enum Value<'a> {
    Varint(u64),
    Bytes(&'a [u8]),
}

impl<'a> Message<'a> {
    #[inline]
    pub(super) fn next_field(&mut self) -> Result<Option<Field<'a>>, Malformed> {
        if self.0.is_empty() {
            return Ok(None);
        }
        let key = self.varint()?;
        let value = match key & 7 {
            0 => Value::Varint(self.varint()?),
            1 => self.bytes(8)?,
            2 => {
                let length = self.varint()?;
                self.bytes(length)?
            }
            5 => self.bytes(4)?,
            _ => return Err("a field is of no known type"),
        };
        let number = key >> 3;
        Ok(Some(Field { number, value }))
    }

    #[inline]
    fn bytes(&mut self, length: u64) -> Result<Value<'a>, Malformed> {
        let length = usize::try_from(length).map_err(|_| CUT_OFF)?;
        let bytes = self.0.split_off(..length).ok_or(CUT_OFF)?;
        Ok(Value::Bytes(bytes))
    }

    /// Seven bits a byte, the lowest first. The eighth says that more follow.
    #[inline]
    fn varint(&mut self) -> Result<u64, Malformed> {
        let (mut value, mut shift) = (0, 0);
        while shift < 64 {
            let byte = *self.0.split_off_first().ok_or(CUT_OFF)?;
            value |= u64::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return Ok(value);
            }
            shift += 7;
        }
        Err("a number is too long")
    }
}

impl<'a> Field<'a> {
    pub(super) fn bytes(&self) -> Result<&'a [u8], Malformed> {
        match self.value {
            Value::Bytes(bytes) => Ok(bytes),
            Value::Varint(_) => Err("a number stands where bytes belong"),
        }
    }

    pub(super) fn message(&self) -> Result<Message<'a>, Malformed> {
        self.bytes().map(Message)
    }

    pub(super) fn varint(&self) -> Result<u64, Malformed> {
        match self.value {
            Value::Varint(value) => Ok(value),
            Value::Bytes(_) => Err("bytes stand where a number belongs"),
        }
    }

    /// Appends the numbers of a repeated field, packed or not.
    pub(super) fn append_to(&self, numbers: &mut Vec<u64>) -> Result<(), Malformed> {
        match self.value {
            Value::Varint(value) => numbers.push(value),
            Value::Bytes(bytes) => {
                let mut packed = Message(bytes);
                while !packed.0.is_empty() {
                    numbers.push(packed.varint()?);
                }
            }
        }
        Ok(())
    }
}

/// A signed number, which the format writes with its sign in the lowest bit.
#[inline]
pub(super) fn zigzag(number: u64) -> i64 {
    (number >> 1) as i64 ^ -((number & 1) as i64)
}

/// The values of a list in which each is written as its difference from the one before.
pub(super) fn running_sums(differences: &[u64]) -> impl Iterator<Item = i64> {
    let mut sum = 0i64;
    differences.iter().map(move |&difference| {
        sum = sum.wrapping_add(zigzag(difference));
        sum
    })
}
