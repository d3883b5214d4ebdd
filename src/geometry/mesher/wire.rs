//! What passes between the program and its child: one request as a line of JSON, and then binary messages back.

use std::io::{self, Read};

use glam::{DVec3, Vec3};
use serde::{Deserialize, Serialize};

use crate::geometry::{Bounds, MapConversion, Shape};

/// The exit code of a child that has outgrown its memory.
pub(super) const OUT_OF_MEMORY: i32 = 3;

#[derive(Serialize, Deserialize)]
pub(super) struct Request {
    /// The instances to mesh.
    pub numbers: Vec<u64>,
    pub batch: usize,
    pub memory_mib: u64,
}

#[derive(Debug, PartialEq)]
pub(super) enum Message {
    /// How many of the instances are done. The first, with 0, says that the file has been read.
    Progress(u64),
    /// An entity's shape, or a part of it.
    Piece {
        global_id: String,
        shape: Shape,
    },
    Map(MapConversion),
    Error(String),
    Done,
}

impl Message {
    /// Its kind, and then lists of little-endian values, each list after its length in bytes.
    #[cfg(any(test, feature = "geometry"))]
    pub fn to_bytes(&self) -> Vec<u8> {
        fn list<const N: usize>(values: impl IntoIterator<Item = [u8; N]>) -> Vec<u8> {
            let bytes = values.into_iter().collect::<Vec<_>>().into_flattened();
            [&(bytes.len() as u64).to_le_bytes()[..], &bytes].concat()
        }
        let text = |text: &str| list(text.bytes().map(|byte| [byte]));
        let point = |point: DVec3| list(point.to_array().map(f64::to_le_bytes));
        let indexes = |indexes: &[u32]| list(indexes.iter().map(|index| index.to_le_bytes()));
        match self {
            Message::Progress(done) => [vec![b'p'], list([done.to_le_bytes()])].concat(),
            Message::Piece { global_id, shape } => [
                vec![b's'],
                text(global_id),
                list([shape.number.to_le_bytes()]),
                point(shape.bounds.min),
                point(shape.bounds.max),
                list(shape.vertices.iter().flat_map(Vec3::to_array).map(f32::to_le_bytes)),
                indexes(shape.triangles.as_flattened()),
                indexes(shape.edges.as_flattened()),
            ]
            .concat(),
            Message::Map(map) => [vec![b'm'], point(map.origin), list([map.rotation.to_le_bytes()])].concat(),
            Message::Error(error) => [vec![b'e'], text(error)].concat(),
            Message::Done => vec![b'd'],
        }
    }

    pub fn read(input: &mut impl Read) -> io::Result<Message> {
        let mut kind = [0];
        input.read_exact(&mut kind)?;
        Ok(match kind[0] {
            b'p' => Message::Progress(one(input, u64::from_le_bytes)?),
            b's' => Message::Piece { global_id: text(input)?, shape: shape(input)? },
            b'm' => Message::Map(MapConversion { origin: point(input)?, rotation: one(input, f64::from_le_bytes)? }),
            b'e' => Message::Error(text(input)?),
            b'd' => Message::Done,
            _ => return Err(io::ErrorKind::InvalidData.into()),
        })
    }
}

fn shape(input: &mut impl Read) -> io::Result<Shape> {
    Ok(Shape {
        number: one(input, u64::from_le_bytes)?,
        bounds: Bounds { min: point(input)?, max: point(input)? },
        vertices: list(input, f32::from_le_bytes)?.as_chunks().0.iter().copied().map(Vec3::from_array).collect(),
        triangles: list(input, u32::from_le_bytes)?.as_chunks().0.to_vec(),
        edges: list(input, u32::from_le_bytes)?.as_chunks().0.to_vec(),
    })
}

fn point(input: &mut impl Read) -> io::Result<DVec3> {
    let coordinates = list(input, f64::from_le_bytes)?.try_into().map_err(|_| io::ErrorKind::InvalidData)?;
    Ok(DVec3::from_array(coordinates))
}

fn text(input: &mut impl Read) -> io::Result<String> {
    Ok(String::from_utf8_lossy(&list(input, u8::from_le_bytes)?).into_owned())
}

fn one<const N: usize, T>(input: &mut impl Read, value: impl Fn([u8; N]) -> T) -> io::Result<T> {
    Ok(list(input, value)?.pop().ok_or(io::ErrorKind::InvalidData)?)
}

fn list<const N: usize, T>(input: &mut impl Read, value: impl Fn([u8; N]) -> T) -> io::Result<Vec<T>> {
    let mut length = [0; 8];
    input.read_exact(&mut length)?;
    let length = u64::from_le_bytes(length);
    let mut bytes = Vec::with_capacity(length.min(1 << 20) as usize);
    if input.take(length).read_to_end(&mut bytes)? as u64 != length {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    Ok(bytes.as_chunks().0.iter().copied().map(value).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_message_is_read_as_written_and_never_when_cut_short() {
        let shape = Shape::of_box(12, Bounds { min: DVec3::new(2.6e6, -1.5, 0.1), max: DVec3::splat(2.7e6) });
        let messages = [
            Message::Progress(7),
            Message::Piece { global_id: "0SFglk7Xj_onXUz_0hJ_UW".into(), shape },
            Message::Map(MapConversion { origin: DVec3::new(1.0, 2.0, 3.0), rotation: 0.5 }),
            Message::Error("fehlt: Tür".into()),
            Message::Done,
        ];
        for message in messages {
            let bytes = message.to_bytes();
            assert_eq!(Message::read(&mut &bytes[..]).unwrap(), message);
            assert!((0..bytes.len()).all(|length| Message::read(&mut &bytes[..length]).is_err()));
        }
    }
}
