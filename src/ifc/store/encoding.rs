//! Text that a model does not write as STEP says.

use encoding_rs::Encoding;
use memchr::memmem;
use rayon::prelude::*;

use crate::ifc::step::string::{self, EscapeFault};
use crate::ifc::{InstanceId, Store};

/// How many strings the code page is guessed from.
const SAMPLE: usize = 2000;

/// One kind of faulty escape: how many strings have it, and the record of the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BadEscapes {
    pub fault: EscapeFault,
    pub count: usize,
    pub first: InstanceId,
}

/// Guesses the code page from all the strings that are not UTF-8 together.
pub(super) fn guess(blocks: &[Vec<u8>]) -> Option<&'static Encoding> {
    let is_legacy = |bytes: &[u8]| !bytes.is_ascii() && std::str::from_utf8(bytes).is_err();
    let blocks: Vec<_> = blocks.par_iter().filter(|block| is_legacy(block)).collect();
    let strings = blocks.iter().flat_map(|block| block.split(|&byte| byte == b'\''));
    let sample: Vec<_> = strings.filter(|raw| is_legacy(raw)).take(SAMPLE).collect();
    if sample.is_empty() { None } else { Some(crate::text::encoding::guess(&sample.join(&b' '))) }
}

pub(in crate::ifc) fn bad_escapes(store: &Store) -> Vec<BadEscapes> {
    let by_block: Vec<_> = store.blocks.par_iter().map(|block| faults(block)).collect();
    let mut found = Vec::<BadEscapes>::new();
    for (block, faults) in by_block.into_iter().enumerate() {
        for (offset, fault) in faults {
            if let Some(known) = found.iter_mut().find(|known| known.fault == fault) {
                known.count += 1;
            } else if let Some(first) = record_at(store, block, offset) {
                found.push(BadEscapes { fault, count: 1, first });
            }
        }
    }
    found
}

/// The faulty strings of a block, by their offsets.
fn faults(block: &[u8]) -> Vec<(usize, EscapeFault)> {
    let finder = memmem::Finder::new(br"\X");
    let mut faults = Vec::new();
    let mut offset = 0;
    while let Some(distance) = finder.find(&block[offset..]) {
        let escape = offset + distance;
        if let Some(length) = string::plain_run_length(&block[escape..]) {
            offset = escape + length;
            continue;
        }
        let start = memchr::memrchr(b'\'', &block[..escape]).map_or(0, |quote| quote + 1);
        offset = memchr::memchr(b'\'', &block[escape..]).map_or(block.len(), |length| escape + length);
        faults.extend(string::escape_fault(&block[start..offset]).map(|fault| (start, fault)));
    }
    faults
}

fn record_at(store: &Store, block: usize, offset: usize) -> Option<InstanceId> {
    let records = (0..).zip(&store.records);
    let before = records.filter(|(_, record)| record.block as usize == block && record.start as usize <= offset);
    before.max_by_key(|(_, record)| record.start).map(|(index, _)| InstanceId(index))
}
