//! A WebAssembly module that holds the page's own, packed far tighter than a host's gzip would.
//! The build script packs it, `scripts/lib/pack-site` puts it in place, and `start.js` opens it.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

#[cfg(target_arch = "wasm32")]
mod heap;
mod streams;
mod unpack;

use alloc::boxed::Box;

const PACKED: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/packed"));

/// Gives the address of two numbers: the page's address in this module's memory, and its length.
#[unsafe(no_mangle)]
pub extern "C" fn unpack() -> &'static [usize; 2] {
    let page = unpack::unpack(PACKED).unwrap_or_default().leak();
    Box::leak(Box::new([page.as_ptr() as usize, page.len()]))
}
