//! From the packed bytes back to the module.

use alloc::vec;
use alloc::vec::Vec;

use lzma_rust2::{LzmaReader, Read};

use crate::streams;

/// LZMA's `lc`, `lp` and `pb`. Nothing in a stream is aligned, so only the last byte is context.
pub const CONTEXT_BITS: [u32; 3] = [2, 0, 0];
pub const DICTIONARY: u32 = 1 << 21;

/// `packed` is the length of the streams, and then the streams in LZMA with no header.
pub fn unpack(packed: &[u8]) -> Option<Vec<u8>> {
    let (length, compressed) = packed.split_first_chunk()?;
    let (length, [lc, lp, pb]) = (u32::from_le_bytes(*length), CONTEXT_BITS);
    let mut reader =
        LzmaReader::new(compressed, length.into(), lc, lp, pb, DICTIONARY, None).ok()?;
    let mut streams = vec![0; length as usize];
    reader.read_exact(&mut streams).ok()?;
    streams::join(&streams)
}
