//! Packs the module that `RIGTAB_PACK` names. Without it, as for linting, it packs nothing.

extern crate alloc;

#[path = "src/streams.rs"]
mod streams;
#[path = "src/unpack.rs"]
mod unpack;

use std::path::Path;
use std::{env, fs};

use lzma_rust2::{LzmaOptions, LzmaWriter, Write};

fn pack(module: &[u8]) -> Result<Vec<u8>, lzma_rust2::Error> {
    let streams = streams::split(module);
    let mut options = LzmaOptions::with_preset(9);
    [options.lc, options.lp, options.pb] = unpack::CONTEXT_BITS;
    options.dict_size = unpack::DICTIONARY;
    options.nice_len = LzmaOptions::NICE_LEN_MAX;
    let length = (streams.len() as u32).to_le_bytes();
    let mut writer = LzmaWriter::new_no_header(length.to_vec(), &options, false)?;
    writer.write_all(&streams)?;
    writer.finish()
}

fn main() {
    println!("cargo::rerun-if-env-changed=RIGTAB_PACK");
    let module = env::var("RIGTAB_PACK").map_or(Vec::new(), |path| {
        println!("cargo::rerun-if-changed={path}");
        fs::read(path).expect("RIGTAB_PACK should name a file")
    });
    let packed = pack(&module).expect("packing in memory should not fail");
    assert!(
        unpack::unpack(&packed) == Some(module),
        "the page did not unpack to itself"
    );
    let folder = env::var("OUT_DIR").expect("Cargo should set OUT_DIR");
    fs::write(Path::new(&folder).join("packed"), packed).expect("OUT_DIR should be writable");
}
